import { runCases } from "../support/cases";

runCases("disposal");
