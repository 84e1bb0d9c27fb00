import { runCases } from "../support/cases";

runCases("testing");
