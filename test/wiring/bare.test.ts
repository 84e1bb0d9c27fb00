import { runCases } from "../support/cases";

runCases("bare");
