import { runCases } from "../support/cases";

runCases("groups");
