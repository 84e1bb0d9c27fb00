import { runCases } from "../support/cases";

runCases("async");
