import { runCases } from "../support/cases";

runCases("shapes");
