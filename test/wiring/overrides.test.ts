import { runCases } from "../support/cases";

runCases("overrides");
