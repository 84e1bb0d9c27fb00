import type * as TS from "typescript";
import type { Substitution } from "../compiler.js";
import type { Project } from "../project.js";
import { asApplied, splitNullish } from "./anatomy.js";

/** The type arguments that turn `pattern` into `wanted` and meet their constraints, if there are any. */
export function infer(
  project: Project,
  parameters: readonly TS.Type[],
  pattern: TS.Type,
  wanted: TS.Type,
): Substitution | undefined {
  const { compiler, types, heritage } = project;
  const found = new Map<TS.Type, TS.Type>();
  const unify = (from: TS.Type, to: TS.Type, depth = 0): void => {
    if (depth > 100) return;
    if (parameters.includes(from)) return void (found.has(from) || found.set(from, to));
    const [generic, concrete] = [asApplied(compiler, from), asApplied(compiler, to)];
    if (generic && generic.declared === concrete?.declared) {
      generic.args.forEach((arg, index) => concrete.args[index] && unify(arg, concrete.args[index], depth + 1));
    } else if (from.isUnion() && splitNullish(compiler, from).core !== from) {
      unify(splitNullish(compiler, from).core, splitNullish(compiler, to).core, depth + 1);
    }
  };
  unify(pattern, wanted);

  // In `C extends Command<R>`, knowing C tells R.
  for (const [parameter, arg] of found) {
    const constraint = found.size < parameters.length && constraintOf(project, parameter);
    if (constraint) for (const each of [arg, ...heritage.of(arg)]) unify(constraint, each);
  }

  const args: TS.Type[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const fallback = () => parameter.getDefault() ?? constraintOf(project, parameter) ?? project.unknownType();
    const known = { parameters: parameters.slice(0, index), args: [...args] };
    args.push(found.get(parameter) ?? compiler.instantiate(fallback(), known));
  }
  const substitution = { parameters, args };
  const meetsConstraint = (arg: TS.Type, index: number) => {
    const constraint = parameters[index] && constraintOf(project, parameters[index]);
    return !constraint || compiler.checker.isTypeAssignableTo(arg, compiler.instantiate(constraint, substitution));
  };
  const isMatch = types.ref(compiler.instantiate(pattern, substitution)).key === types.ref(wanted).key;
  return isMatch && args.every(meetsConstraint) ? substitution : undefined;
}

/** As declared. The checker's own answer has the other type parameters resolved away. */
export function constraintOf({ compiler }: Project, parameter: TS.Type): TS.Type | undefined {
  const node = parameter.getSymbol()?.declarations?.find(compiler.ts.isTypeParameterDeclaration)?.constraint;
  return node && compiler.checker.getTypeFromTypeNode(node);
}
