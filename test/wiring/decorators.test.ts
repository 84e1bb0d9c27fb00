import { runCases } from "../support/cases";

runCases("decorators");
