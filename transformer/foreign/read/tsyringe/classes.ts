// What tsyringe passes to a constructor.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { type Decorators, lengthOf, ownConstructor } from "../registry/decorators.js";
import { doubtAbout } from "../registry/forms.js";
import type { ClassPlan } from "../registry/recipes.js";
import type { Question } from "../registry/registration.js";
import { constructorsOf, lineageOf } from "../source/classes.js";
import { excerpt, isSource, nameOfClass } from "../source/codebase.js";
import type { Reading } from "../source/reading.js";
import type { Value } from "../source/values.js";
import { forms, packages } from "./forms.js";

/** Each of these takes note of the types of the class's parameters. */
const noting = /^(injectable|singleton|scoped)$/;

export function isDelayed({ values, codebase }: Reading, value: Value): boolean {
  const { node } = values.resolve(value);
  return ts.isCallExpression(node) && codebase.nameIn(packages, node.expression) === "delay";
}

export function planOf(reading: Reading, decorators: Decorators, declaration: TS.ClassDeclaration): ClassPlan {
  const name = nameOfClass(declaration);
  const lineage = lineageOf(reading, declaration);
  const doubtful = (doubt: string) => ({ parameters: [], whole: { doubt } });
  const doubt = decorators.doubtAbout(declaration);
  if (doubt !== undefined) return doubtful(doubt);
  if (lineage.some((each) => decorators.named(each, /^autoInjectable$/)))
    return doubtful(`${name} fills its own parameters from tsyringe wherever it is built with new.`);
  if (!isSource(declaration)) return { parameters: [] };

  // tsyringe-neo looks for that note in the bases too.
  const isNeo = reading.codebase.versionOf("tsyringe-neo") !== undefined;
  const noted = lineage.findIndex((each, index) => (index === 0 || isNeo) && decorators.named(each, noting));
  if (noted < 0 && decorators.hasUnknownTargets && constructorsOf(reading, declaration)[0]?.parameters.length)
    return doubtful(`Whether ${name} has a decorator cannot be told.`);
  const constructors = noted < 0 ? [] : lineage.slice(noted).flatMap((each) => ownConstructor(each) ?? []);
  const recorded = constructors.find((each) => decorators.hasRecordedTypes(each));
  const [running] = constructorsOf(reading, declaration);
  const source = recorded ?? (noted < 0 ? undefined : ownConstructor(lineage[noted]!));
  if (source && source !== running && source.parameters.length > 0)
    return doubtful(`${name} is passed what is meant for another constructor.`);
  // A constructor's tokens reach a subclass only if its own class has taken note of them.
  const hasTokens = !!source && !!decorators.named(source.parent, noting);
  const parameters = (source?.parameters ?? []).map(
    (each) => (hasTokens ? statedOn(reading, decorators, each) : undefined) ?? (recorded && decorators.byType(each)),
  );
  if (parameters.some(Boolean) || lengthOf(declaration) === 0) return { parameters };
  const lost = (each: TS.ParameterDeclaration): Question => ({
    token: (statedOn(reading, decorators, each) ?? decorators.byType(each)).token,
    failure: noted < 0 ? "no decorator" : "no metadata",
  });
  return { parameters: running?.parameters.map(lost) ?? [] };
}

function statedOn(reading: Reading, decorators: Decorators, parameter: TS.ParameterDeclaration): Question | undefined {
  const { values } = reading;
  // Decorators run from the last to the first, and each overwrites the one before.
  const [stated] = decorators.on(parameter);
  const [given, options] = stated?.given ?? [];
  if (!stated || !given) {
    const doubt = decorators.doubtAbout(parameter);
    return doubt === undefined ? undefined : { token: undefined, doubt };
  }
  if (stated.name.endsWith("WithTransform"))
    return { token: undefined, doubt: `What ${excerpt(stated.node)} passes is not read.` };
  const many = stated.name === "injectAll";
  return {
    ...decorators.byToken(given),
    many,
    startsAnew: many,
    optional: values.truth(values.member(options, "isOptional")),
    isDelayed: isDelayed(reading, given),
    doubt: doubtAbout(reading, forms, options, ["isOptional"]),
  };
}
