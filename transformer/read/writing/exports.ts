import type * as TS from "typescript";
import { compareText } from "../../diagnostics/diagnostic.js";
import { append } from "../../graph/data/traversal.js";
import type { Compiler } from "../compiler.js";
import { aliasChain } from "../types/alias-chain.js";

/** Under which names modules export a symbol. */
export class Exports {
  private readonly byModule = new Map<TS.Symbol, Map<TS.Symbol, TS.Symbol[]>>();

  constructor(private readonly compiler: Compiler) {}

  /** The name to import it by: its own if it can be, `*` if it is the module, `=` or `default` for `export =`. */
  nameIn(module: TS.Symbol, symbol: TS.Symbol, typeOnly: boolean): string | undefined {
    const { compiler } = this;
    if (module === symbol) return "*";
    const names = (this.of(module).get(symbol) ?? [])
      .filter((each) => typeOnly || !this.isTypeOnly(module, each))
      .map((each) => each.name);
    const own = compiler.nameOf(symbol);
    const rank = (name: string) => (name === own ? 0 : name === "default" ? 2 : 1);
    const [name] = names.sort((a, b) => rank(a) - rank(b) || compareText(a, b));
    return name === "export=" ? (this.hasInterop() ? "default" : "=") : name;
  }

  /** Whether a name that is imported from this module, perhaps as a type, can be imported from it as a value. */
  offersValue(literal: TS.StringLiteralLike, name: string, symbol: TS.Symbol): boolean {
    const { compiler } = this;
    const module = compiler.moduleAt(literal);
    const file = module?.declarations?.find(compiler.ts.isSourceFile);
    const declaring = symbol.declarations?.[0]?.getSourceFile();
    if (!module || !file || !declaring) return true;
    // A declaration file that passes on a class of the project has no code behind it.
    if (file.isDeclarationFile && compiler.isProjectFile(declaring)) return false;
    const exported = compiler.checker.tryGetMemberInModuleExports(name, module);
    return !exported || !this.isTypeOnly(module, exported);
  }

  private of(module: TS.Symbol): Map<TS.Symbol, TS.Symbol[]> {
    let exported = this.byModule.get(module);
    if (!exported) {
      const { compiler } = this;
      this.byModule.set(module, (exported = new Map<TS.Symbol, TS.Symbol[]>()));
      const assigned = module.exports?.get(compiler.ts.InternalSymbolName.ExportEquals);
      for (const each of [...compiler.checker.getExportsOfModule(module), ...(assigned ? [assigned] : [])]) {
        append(exported, compiler.resolve(each), each);
      }
    }
    return exported;
  }

  private isTypeOnly(module: TS.Symbol, exported: TS.Symbol): boolean {
    const { ts, checker } = this.compiler;
    // What `export type *` passes on has no alias of its own. It is only missing from the module's value.
    const isFromStar =
      module.exports?.has(ts.InternalSymbolName.ExportStar) && !module.exports.has(exported.escapedName);
    if (isFromStar && !checker.getPropertyOfType(checker.getTypeOfSymbol(module), exported.name)) return true;
    return aliasChain(this.compiler, exported).some((hop) =>
      hop.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration),
    );
  }

  private hasInterop(): boolean {
    const { ts, program } = this.compiler;
    const { esModuleInterop, module = ts.ModuleKind.CommonJS } = program.getCompilerOptions();
    return esModuleInterop ?? (module > ts.ModuleKind.System || Number.parseInt(ts.versionMajorMinor) >= 6);
  }
}
