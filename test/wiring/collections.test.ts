import { runCases } from "../support/cases";

runCases("collections");
