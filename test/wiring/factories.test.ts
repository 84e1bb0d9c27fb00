import { runCases } from "../support/cases";

runCases("factories");
