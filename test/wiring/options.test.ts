import { runCases } from "../support/cases";

runCases("options");
