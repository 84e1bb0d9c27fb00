import { runCases } from "../support/cases";

runCases("lifetimes");
