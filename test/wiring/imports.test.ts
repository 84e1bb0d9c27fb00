import { runCases } from "../support/cases";

runCases("imports");
