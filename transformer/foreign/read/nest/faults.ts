// What Nest refuses apart from a need that gets nothing, and the edits that mend it.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import type { Patch } from "../inspect/patch.js";
import { excerpt, hasBody, isAsync, lastName, placeOf } from "../source/codebase.js";
import type { Choice } from "../source/choices.js";
import type { Decorator } from "./decorators.js";
import { giving, type ModuleFault, type NestModule, type NestToken, type Part } from "./model.js";

function fromCommon(patch: Patch, name: string, where: TS.Node): string {
  return patch.nameFrom("@nestjs/common", name, placeOf(where));
}

export function readTooEarly(module: NestModule, part: Part, { value: { node }, when }: Choice): ModuleFault {
  const name = lastName(node) ?? excerpt(node);
  const message = `${name} has no value yet when the ${part} of ${module.name} are read, as their files import each other in a circle`;
  const fault = { code: part === "imports" ? "DI302" : "DI303", node, when, message } as const;
  if (part === "providers" || part === "controllers")
    return { ...fault, fix: `declare ${name} in a file that does not import this one, directly or by way of others` };
  return {
    ...fault,
    fix: `write forwardRef(() => ${excerpt(node)}) here`,
    spell: (patch) => patch.replace(node, `${fromCommon(patch, "forwardRef", node)}(() => ${node.getText()})`),
  };
}

/** The compiler's metadata reads the type as the file is loaded, even beside a forwardRef. */
export function recordedTooEarly(name: TS.EntityName, isForward: boolean): ModuleFault {
  const [text, type] = [name.getText(), name.parent];
  return {
    code: "DI303",
    node: name,
    when: [],
    message: `${text} is read before it is declared, as the compiler records this type when the file is loaded`,
    fix: `write the type as ${text} & {}${isForward ? "" : `, and ask for it with @Inject(forwardRef(() => ${text}))`}`,
    spell(patch) {
      patch.replace(type, `${type.getText()} & {}`);
      const token = () => `${fromCommon(patch, "forwardRef", name)}(() => ${text})`;
      if (!isForward) patch.inject(placeOf(name), ["@nestjs/common", "Inject"], token);
    },
  };
}

export function noModule(
  importer: NestModule,
  { value: { node }, when }: Choice,
  name: string,
  kind: Decorator,
): ModuleFault {
  const list = kind.name === "Controller" ? "controllers" : "providers";
  return {
    code: "DI301",
    node,
    when,
    message: `${importer.name} imports ${name}, and Nest refuses a class with @${kind.name} as a module`,
    fix: `take ${name} out of these imports, and either import the module that has it or add it to ${list}`,
    spell: (patch) => patch.removeEntry(node),
  };
}

/** Nest refuses an export that is neither a provider of the module nor one of its imports. */
export function unknownExport(module: NestModule, token: NestToken, { value: { node }, when }: Choice): ModuleFault[] {
  const { gaps, imports, providers, name } = module;
  const decorators = (token.class && ts.getDecorators(token.class)) ?? [];
  const isModule = token.label.endsWith("Module") || decorators.some((each) => /^@[\w.]*Module\(/.test(each.getText()));
  const mayBeImported =
    isModule && (gaps.imports.length > 0 || imports.some((each) => each.module.package && !each.module.token.class));
  const mayBeOther = token.class
    ? mayBeImported
    : token.isOpaque || module.bindings.some((each) => each.token.isOpaque);
  const isThere = providers.has(token.key) || imports.some((each) => each.module.token.key === token.key);
  if (module.package || isThere || mayBeOther || giving(token, gaps.providers).length > 0) return [];

  const fault = {
    code: "DI301",
    node,
    when,
    message: `${name} exports ${token.label}, which it neither provides nor imports`,
  } as const;
  const home = imports.find((each) => each.module.exports.has(token.key))?.module;
  if (home && ts.isClassDeclaration(home.node)) {
    const declared = placeOf(home.node);
    const spell = (patch: Patch) => patch.replace(node, patch.nameOf(declared, placeOf(node)));
    return [{ ...fault, fix: `export ${home.name}, which provides it, in its place`, spell }];
  }
  const fix = `take ${token.label} out of these exports, or add it to the ${isModule ? "imports" : "providers"} of ${name}`;
  return [{ ...fault, fix, spell: (patch) => patch.removeEntry(node) }];
}

export function resolveInstead(patch: Patch, call: TS.CallExpression): void {
  const { expression, arguments: given } = call;
  const owner = ts.findAncestor(call, hasBody);
  if (!ts.isPropertyAccessExpression(expression) || given.length > 1 || !owner || !isAsync(owner)) return;
  const text = `await ${expression.expression.getText()}.resolve${call.getText().slice(expression.getWidth())}`;
  patch.replace(call, ts.isLeftHandSideExpression(call.parent) ? `(${text})` : text);
}

export function scopeToRequest(patch: Patch, provider: TS.Node): void {
  const last = ts.isObjectLiteralExpression(provider) ? provider.properties.at(-1) : undefined;
  if (last && !/\bscope\b/.test(provider.getText()))
    patch.replace(last, `${last.getText()}, scope: ${fromCommon(patch, "Scope", last)}.REQUEST`);
}
