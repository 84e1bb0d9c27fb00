import { runCases } from "../support/cases";

runCases("functions");
