import { runCases } from "../support/cases";

runCases("errors");
