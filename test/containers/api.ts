// Goes through a library's public API, from its declarations, for a test that a reader has an answer to all of it.
import { realpathSync } from "node:fs";
import { join } from "node:path";
import { checkout, loadBuilt } from "../support/project";

/**
 * `folder` is the package's, in test/packages, and `packages` matches the names of those that declare the library.
 * A list of `forms` has a member by its name, or as `Owner.name`. The walk starts at the exports that exist at run time,
 * and goes on through the parameters, results and members of whatever is `read`.
 */
export function apiOf(folder, packages, forms) {
  const { ts } = loadBuilt("transformer/project/compiler.js");
  const { loadProject } = loadBuilt("transformer/project/load/load.js");
  const home = realpathSync(join(checkout, "test/packages", folder));
  const options = {
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ["lib.es2020.d.ts"],
    types: [],
    strict: true,
  };
  const from = join(home, "../entry.ts");
  const entry = ts.resolveModuleName(folder.replace(/.*node_modules\//, ""), from, options, ts.sys).resolvedModule
    .resolvedFileName;
  const { program } = loadProject({ path: join(home, "tsconfig.json"), fileNames: [entry], options });
  const checker = program.getTypeChecker();

  const isOfLibrary = (symbol) => {
    const file = symbol?.declarations?.[0]?.getSourceFile().fileName ?? "";
    const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(file)?.[1];
    return (
      !!name && (packages.test(name) || (file.startsWith(`${home}/`) && !file.includes("node_modules", home.length)))
    );
  };
  const members = new Map<string, { name: string; owner: string; verdict: string | undefined }>();
  const seen = new Set();

  function visitMember(symbol, name, owner) {
    const verdictOf = (key) => ["read", "reported", "harmless"].find((each) => forms[each].includes(key));
    const verdict = verdictOf(`${owner}.${name}`) ?? verdictOf(name);
    const key = owner ? `${owner}.${name}` : name;
    if (members.has(key)) return;
    members.set(key, { name, owner, verdict });
    if (verdict === "read") visitType(checker.getTypeOfSymbol(symbol));
  }

  function visitType(type) {
    if (seen.size === seen.add(type).size) return;
    if (type.isUnionOrIntersection()) return type.types.forEach(visitType);
    if (!isOfLibrary(type.symbol)) {
      const isGeneric = type.objectFlags & ts.ObjectFlags.Reference;
      return [...(isGeneric ? checker.getTypeArguments(type) : []), ...(type.aliasTypeArguments ?? [])].forEach(
        visitType,
      );
    }
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const parameter of signature.parameters) visitType(checker.getTypeOfSymbol(parameter));
      visitType(signature.getReturnType());
    }
    for (const member of type.getProperties().filter(isOfLibrary)) {
      const [declaration] = member.declarations;
      if (
        member.name.startsWith("#") ||
        ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier
      )
        continue;
      const owner = ts.findAncestor(declaration.parent, (each) => each.name)?.name.getText();
      visitMember(member, member.name.replace(/^__@(\w+)@\d+$/, "[$1]"), owner ?? "");
    }
  }

  for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
    if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly) visitMember(symbol, exported.name, "");
  }
  const keysWith = (verdict) => [...members].filter(([, each]) => each.verdict === verdict).map(([key]) => key);
  const reported = [...members.values()].filter(({ verdict }) => verdict === "reported");
  return { unknown: keysWith(undefined), read: keysWith("read"), reported };
}
