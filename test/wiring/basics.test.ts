import { runCases } from "../support/cases";

runCases("basics");
