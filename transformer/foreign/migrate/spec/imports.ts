// Gives what the spec mentions a name in its file, and writes the imports.
import { posix } from "node:path";
import { claim, type Code, type Helper, type Import } from "../../read/code.js";
import { groupBy } from "../../../group-by.js";

const markers =
  `absent allow autowire consumer container exact group input Named onStart onStop scope scoped singleton transient use value
  when`.split(/\s+/);

export interface ImportStyle {
  /** The path of the spec. */
  readonly file: string;
  /** What a relative import ends in, in the place of `.ts`. */
  readonly extension: "" | ".js" | ".ts";
}

export class Imports {
  readonly taken = new Set(markers);
  /** The statements that declare the helpers. */
  readonly helpers: string[] = [];
  private readonly imports = new Map<string, Import & { local: string; isValue: boolean }>();
  private readonly helperNames = new Map<Helper, string>();
  private readonly usedMarkers = new Set<string>();

  constructor(private readonly style: ImportStyle) {}

  marker(name: string): string {
    this.usedMarkers.add(name);
    return name;
  }

  render(code: Code): string {
    return code
      .map((piece) =>
        typeof piece === "string" ? piece : piece.kind === "import" ? this.import(piece) : this.helper(piece),
      )
      .join("");
  }

  /** Packages come first. */
  statements(): { from: string; clause: string | string[]; isType?: boolean }[] {
    const own = [...this.usedMarkers]
      .sort((one, other) => one.localeCompare(other, "en"))
      .map((name) => (name === "Named" ? "type Named" : name));
    const modules = [...groupBy(this.imports.values(), ({ from }) => this.specifierOf(from))];
    const order = (specifier: string) => `${specifier.startsWith(".") ? 1 : 0}${specifier}`;
    const others = modules
      .sort(([one], [other]) => (order(one) < order(other) ? -1 : 1))
      .flatMap(([from, all]) => {
        const named = all
          .filter(({ exported }) => !["default", "*", "="].includes(exported))
          .sort((one, other) => one.exported.localeCompare(other.exported, "en"));
        const isType = named.every(({ isValue }) => !isValue);
        const members = named.map(
          ({ exported, local, isValue }) =>
            `${isValue || isType ? "" : "type "}${exported === local ? local : `${exported} as ${local}`}`,
        );
        const whole = all
          .filter((each) => !named.includes(each))
          .map(({ exported, local, isValue }) => ({
            from,
            clause: exported === "*" ? `* as ${local}` : exported === "=" ? `${local} =` : local,
            isType: !isValue,
          }));
        return [...whole, ...(members.length > 0 ? [{ from, clause: members, isType }] : [])];
      });
    return [{ from: "di-gen", clause: own }, ...others];
  }

  private import(piece: Import): string {
    const key = `${piece.from} ${piece.exported}`;
    const known = this.imports.get(key) ?? { ...piece, local: claim(piece.name, this.taken), isValue: false };
    known.isValue ||= !piece.isType;
    this.imports.set(key, known);
    return known.local;
  }

  private helper(piece: Helper): string {
    if (!this.helperNames.has(piece)) {
      const name = claim(piece.name, this.taken);
      this.helperNames.set(piece, name);
      this.helpers.push(`export const ${name} = ${this.render(piece.code)};`);
    }
    return this.helperNames.get(piece)!;
  }

  private specifierOf(from: string): string {
    if (!/^(\/|[a-z]:\/)/i.test(from)) return from;
    const { file, extension } = this.style;
    const path = posix
      .relative(posix.dirname(file), from)
      .replace(/(\.d)?\.([cm]?)([jt])sx?$/, (whole, isDeclaration: string | undefined, flavour: string) => {
        if (extension === ".ts" && !isDeclaration) return whole;
        return extension === "" && flavour === "" ? "" : `.${flavour}js`;
      });
    return (path.startsWith("../") ? path : `./${path}`).replace(/(?<=\w)\/index$/, "");
  }
}
