// What `emitDecoratorMetadata` records for a parameter or property. It goes by how the type is written, not by what it means.
import type * as TS from "typescript";
import { ts } from "../../../project/compiler.js";
import { installedVersion, isBefore } from "../../../project/config/manifest.js";
import { findUp } from "../../../project/paths.js";
import type { Loss } from "../inventory.js";
import type { Codebase } from "./codebase.js";

export type Emitted =
  /** The compiled code mentions `name`, which is a class or another constructor. */
  | { readonly kind: "class"; readonly name: TS.EntityName; readonly declaration: TS.Declaration }
  /** It has a built-in in the place of the type: `emitted` is "Object", "String" or the like. */
  | { readonly kind: "lost"; readonly loss: Loss; readonly emitted: string }
  /** The type does not resolve, or compilers differ. */
  | { readonly kind: "unsure" };

const lost = (loss: Loss, emitted = "Object"): Emitted => ({ kind: "lost", loss, emitted });

export class Metadata {
  /** Whether the project's compiler records types at all. */
  readonly isEmitted: boolean;
  private readonly usesSwc: boolean;
  /** Whether `T | undefined` is recorded as `T`. */
  private readonly dropsNullish: boolean;

  constructor(private readonly codebase: Codebase) {
    const { program, root, disk } = codebase;
    const { emitDecoratorMetadata, strict, strictNullChecks } = program.getCompilerOptions();
    const version = installedVersion("typescript", root, disk) ?? ts.version;
    const settings = (name: string) => findUp(root, name, (path) => disk.kind(path) === "file");
    const cli = settings("nest-cli.json");
    this.usesSwc = settings(".swcrc") !== undefined || (cli !== undefined && !!disk.text(cli)?.includes('"swc"'));
    this.isEmitted = !!emitDecoratorMetadata || this.usesSwc;
    this.dropsNullish = isBefore(version, "4.8") || !(strictNullChecks ?? strict ?? !isBefore(version, "6.0"));
  }

  of(node: TS.ParameterDeclaration | TS.PropertyDeclaration | TS.AccessorDeclaration): Emitted {
    if (!this.isEmitted) return lost("no metadata", "undefined");
    const type = ts.isSetAccessor(node) ? node.parameters[0]?.type : node.type;
    const isRest = ts.isParameter(node) && node.dotDotDotToken;
    return this.ofType(isRest && type && ts.isArrayTypeNode(type) ? type.elementType : type);
  }

  private ofType(node: TS.TypeNode | undefined): Emitted {
    if (!node) return lost("interface");
    if (ts.isParenthesizedTypeNode(node)) return this.ofType(node.type);
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return this.ofParts(node.types);
    if (ts.isConditionalTypeNode(node)) return this.ofParts([node.trueType, node.falseType]);
    return ts.isTypeReferenceNode(node) ? this.ofName(node) : this.ofMeaning(node);
  }

  private ofParts(parts: readonly TS.TypeNode[]): Emitted {
    const full = parts.filter((part) => !/^(null|undefined|never)$/.test(part.getText()));
    const [first = lost("union"), ...others] = full.map((part) => this.ofType(part));
    if (first.kind !== "class") return others.length > 0 ? lost("union") : first;
    if (others.some((each) => each.kind !== "class" || each.name.getText() !== first.name.getText()))
      return lost("union");
    if (this.dropsNullish || !parts.some((part) => /^(null|undefined)$/.test(part.getText()))) return first;
    return this.usesSwc ? { kind: "unsure" } : lost("union");
  }

  private ofName(node: TS.TypeReferenceNode): Emitted {
    const { checker } = this.codebase;
    const symbol = this.codebase.symbolOf(node.typeName);
    if (!symbol?.declarations) return { kind: "unsure" };
    const declaration = symbol.valueDeclaration;
    const isClass =
      declaration && (ts.isClassLike(declaration) || checker.getTypeOfSymbol(symbol).getConstructSignatures()[0]);
    if (!isClass) return this.ofMeaning(node);
    return isTypeOnly(this.codebase, node.typeName)
      ? lost("type import", "Function")
      : { kind: "class", name: node.typeName, declaration };
  }

  private ofMeaning(node: TS.TypeNode): Emitted {
    const { checker } = this.codebase;
    const type = checker.getTypeFromTypeNode(node);
    const { flags } = checker.getBaseTypeOfLiteralType(type);
    if (flags & ts.TypeFlags.StringLike) return lost("primitive", "String");
    if (flags & ts.TypeFlags.NumberLike) return lost("primitive", "Number");
    if (flags & ts.TypeFlags.BooleanLike) return lost("primitive", "Boolean");
    if (checker.isArrayType(type) || checker.isTupleType(type)) return lost("interface", "Array");
    return lost("interface", type.getCallSignatures().length > 0 ? "Function" : "Object");
  }
}

/** Whether the name comes by way of an `import type` or `export type`, anywhere on its way. */
export function isTypeOnly(codebase: Codebase, name: TS.EntityName): boolean {
  if (ts.isQualifiedName(name) && isTypeOnly(codebase, name.left)) return true;
  const seen = new Set<TS.Symbol>();
  let symbol = codebase.ownSymbolOf(name);
  while (symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol)) {
    if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    seen.add(symbol);
    symbol = codebase.checker.getImmediateAliasedSymbol(symbol);
  }
  return false;
}
