// What Nest and its packages provide. It stays with Nest, and the spec takes it as an input.
import { ts } from "../../../project/compiler.js";
import { camelCase } from "../code.js";
import type { OldNeed, OldProvider } from "../old-graph.js";
import { excerpt } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Container } from "./container.js";
import type { Binding, Dependency } from "./model.js";

export class Externals {
  private readonly inputs = new Map<Binding | string, OldProvider>();
  private readonly names = new Set<string>();

  constructor(
    private readonly reading: Reading,
    private readonly container: Container,
  ) {}

  inputFor(binding: Binding, dependency: Dependency, need: OldNeed): OldProvider {
    const { reading } = this;
    const { recipe, module, lifetime } = binding;
    const token = dependency.token ?? binding.token;
    const isSeparate = recipe.kind === "external" && recipe.isSeparate;
    const key = isSeparate ? binding : token.key;
    let input = this.inputs.get(key);
    if (input) return input;

    const call = isSeparate ? module.package?.call?.node : undefined;
    const importer = () => this.container.modules.find(({ imports }) => imports.some((each) => each.module === module));
    const owner = call ? importer() : isSeparate && module;
    const where = `${owner ? ` in ${owner.name}` : ""}${call && ts.isCallExpression(call) ? `, by ${excerpt(call.expression)}` : ""}`;
    const type = need.type ?? (token.class && reading.types.ofClass(token.class));
    input = reading.input(token.label, need.place, `Nest provides ${token.written ?? token.label}${where}`, type);
    if (owner && this.names.has(input.name))
      input.name = camelCase(`${owner.name.replace(/Module$/, "")} ${token.label}`);
    if (lifetime === "scoped") input.lifetime = "scoped";
    this.names.add(input.name);
    this.inputs.set(key, input);
    return input;
  }
}
