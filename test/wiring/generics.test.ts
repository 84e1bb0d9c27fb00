import { runCases } from "../support/cases";

runCases("generics");
