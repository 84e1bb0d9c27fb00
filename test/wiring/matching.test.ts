import { runCases } from "../support/cases";

runCases("matching");
