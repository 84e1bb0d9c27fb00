import { type Diagnostic, text } from "../../diagnostics/diagnostic.js";
import { providerLimit } from "../../diagnostics/registry.js";
import type { ContainerSpec } from "./entries.js";

export function tooLarge({ name, place }: Pick<ContainerSpec, "name" | "place">): Diagnostic {
  return {
    code: "DI009",
    place,
    message: text`${name} has more than ${providerLimit} providers`,
    fix: text`split it into several containers`,
  };
}
