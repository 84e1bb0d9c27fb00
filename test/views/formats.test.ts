import { execFileSync } from "node:child_process";
import { graphFormats, renderGraphs, ViewError } from "../../dist/cjs/cli/views/index.js";
import { awkward, awkwardNames, broken, chain, fault, graphOf, layered, need, shop, unreadable } from "./graphs.js";

const red = "#dc2626";

/** Graphviz is an ES module, which Jest cannot import, so each SVG is drawn in plain Node. */
function drawSvgs(...documents) {
  const script = `
    const { renderGraphs } = require(${JSON.stringify(require.resolve("../../dist/cjs/cli/views/index.js"))});
    const documents = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
    Promise.all(documents.map((graphs) => renderGraphs("svg", graphs))).then((all) => console.log(JSON.stringify(all)));`;
  const options = { input: JSON.stringify(documents), encoding: "utf8", maxBuffer: Infinity };
  return JSON.parse(execFileSync(process.execPath, ["-e", script], options));
}

const entities = { amp: "&", lt: "<", gt: ">", quot: '"' };
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&(#?)(\w+);/g, (_, hash, name) => (hash ? String.fromCodePoint(Number(name)) : entities[name])),
  );
const groupsOf = (svg, kind) => svg.match(new RegExp(`<g id="\\w+" class="${kind}">.*?</g>`, "gs")) ?? [];
const titleOf = (group) => /<title>(.*?)</.exec(group)[1].replace("&#45;&gt;", ">");

test("JSON holds every container unchanged, under a version", async () => {
  const containers = [shop, broken, ...[...awkwardNames.keys()].map(awkward)];
  expect(JSON.parse(await renderGraphs("json", containers))).toEqual({ version: 1, containers });
});

// Jest refuses to import Graphviz, so this also shows that no other format loads it.
test.each(graphFormats.filter((format) => format !== "svg"))("%s takes any graph", async (format) => {
  expect(await renderGraphs(format, [])).toMatch(/.\n$/);
  expect(await renderGraphs(format, [unreadable])).toContain("the spec cannot be read");
  expect(await renderGraphs(format, [chain(12_000)])).toContain("Link11999");
});

describe("Mermaid", () => {
  test("nests scopes, and shows lifetimes and the kinds of edge", async () => {
    const text = await renderGraphs("mermaid", [shop]);
    expect(text.match(/^ *(subgraph.*|end)$/gm)).toEqual([
      '  subgraph c0s0 ["container App"]',
      '    subgraph c0s1 ["scope session"]',
      '      subgraph c0s2 ["scope request"]',
      "      end",
      "    end",
      "  end",
    ]);
    for (const line of [
      'c0n9("Invoice<br>transient"):::transient',
      "c0n7 --> c0n3",
      'c0n4 -.->|"thunk"| c0n0',
      'c0n5 -.->|"promise"| c0n2',
      'c0n7 -.->|"factory"| c0n9',
      'c0n0 ==>|"opener"| c0n11',
    ]) {
      expect(text).toContain(line);
    }
    expect(text).not.toContain("linkStyle");
  });

  test("reddens the faulty edges of a second container, and only those", async () => {
    const text = await renderGraphs("mermaid", [shop, broken]);
    const edges = text.match(/c\dn\d+ [-=].*/g);
    const faulty = new RegExp(`linkStyle (\\S+) stroke:${red}`).exec(text)[1].split(",");
    expect(faulty.map((index) => edges[index])).toEqual([
      "c1n0 --> c1n1",
      "c1n1 --> c1n2",
      "c1n1 --> c1n8",
      "c1n2 --> c1n0",
      "c1n3 --> c1n5",
      'c1n6 -->|"clock"| c1n9',
    ]);
    expect(text).toContain('c1n8("Payments<br>missing"):::missing');
    expect(text).toContain('c1n0("Orders<br>DI002 · singleton"):::error');
  });

  test.each([...awkwardNames])("keeps %j as text", async (name, shown) => {
    const text = await renderGraphs("mermaid", [awkward(name)]);
    const label = /c0n0\("(.*)<br>DI001 · singleton"\)/.exec(text)[1];
    expect(label.replace(/#\d+;/g, "x")).not.toMatch(/["#$%&*:;<>\\_`|]|direction\s|^\d+\.|^-/);
    const decoded = label.replace(/#(\d+);/g, (_, code) => String.fromCharCode(code));
    expect(decoded).not.toMatch(/\$\$|\\n|:fa-/);
    expect(decoded.replaceAll("\u2060", "")).toBe(shown);
  });

  test("lists the first twenty faults, errors first", async () => {
    const warnings = Array.from({ length: 30 }, () => fault("DI101", "unused", [], { severity: "warning" }));
    const errors = [...warnings, fault("DI007", "unreadable", [])];
    const text = await renderGraphs("mermaid", [graphOf("App", [], [], { errors })]);
    expect(text).toMatch(/container App<br>error DI007.*<br>and 11 more"\]:::error/);
  });
});

describe("DOT, as Graphviz draws it", () => {
  const names = [...awkwardNames.keys()].map(awkward);
  const svgs = {};
  beforeAll(() => {
    const documents = {
      small: [shop, broken, ...names],
      large: [shop, broken, ...names, layered(1000)],
      deep: [chain(2000)],
      unreadable: [unreadable],
      long: [awkward("x".repeat(50_000))],
    };
    drawSvgs(...Object.values(documents)).forEach((svg, index) => (svgs[Object.keys(documents)[index]] = svg));
  });

  describe.each(["small", "large"])("in a %s graph", (size) => {
    const group = (kind, title) => groupsOf(svgs[size], kind).find((found) => titleOf(found) === title);

    test("a scope's box lies round its nodes and within its parent's", () => {
      const extent = (found) => {
        const points = [.../ d="([^"]*)/.exec(found)[1].matchAll(/(-?[\d.]+),(-?[\d.]+)/g)];
        return [1, 2].flatMap((axis) => [1, -1].map((sign) => Math.max(...points.map((point) => sign * point[axis]))));
      };
      const holds = (outer, inner) => extent(outer).every((side, index) => side > extent(inner)[index]);
      const [app, session, request] = [0, 1, 2].map((scope) => group("cluster", `cluster_c0s${scope}`));
      expect(textsOf(request)).toEqual(["scope request"]);
      expect([holds(app, session), holds(session, request), holds(request, group("node", "c0n7"))]).toEqual([
        true,
        true,
        true,
      ]);
      expect(holds(request, group("node", "c0n6"))).toBe(false);
    });

    test("lifetimes and kinds of edge look different", () => {
      const fills = [0, 6, 7, 9].map((id) => /fill="(.*?)"/.exec(group("node", `c0n${id}`))[1]);
      expect(new Set(fills).size).toBe(4);
      const edges = ["c0n7>c0n3", "c0n4>c0n0", "c0n5>c0n2", "c0n7>c0n9", "c0n0>c0n11"].map((id) => group("edge", id));
      expect(edges.map(textsOf)).toEqual([[], ["thunk"], ["promise"], ["factory"], ["opener"]]);
      expect(edges.map((edge) => edge.includes("dasharray"))).toEqual([false, true, true, true, false]);
    });

    test("faults are red", () => {
      const redParts = (kind) =>
        groupsOf(svgs[size], kind).filter((found) => /^c[01]n/.test(titleOf(found)) && found.includes(red));
      expect(
        redParts("node")
          .map((node) => textsOf(node)[0])
          .sort(),
      ).toEqual(["Billing", "Caller", "Clock", "Ledger", "Log", "Orders", "Payments"]);
      expect(redParts("edge").map(titleOf).sort()).toEqual([
        "c1n0>c1n1",
        "c1n1>c1n2",
        "c1n1>c1n8",
        "c1n2>c1n0",
        "c1n3>c1n5",
        "c1n6>c1n9",
      ]);
      expect(textsOf(svgs[size])).toContain("error DI003: singleton Log holds scoped Caller (src/container.ts:6)");
    });

    test("names stay text", () => {
      const texts = textsOf(svgs[size]);
      for (const shown of awkwardNames.values()) {
        expect(texts).toEqual(expect.arrayContaining([shown, `scope ${shown}`, `error DI001: ${shown} (${shown}:6)`]));
      }
      expect(svgs[size]).not.toMatch(/<script|<img|&(?!(#\d+|amp|lt|gt|quot);)/);
    });
  });

  test("large, deep, unreadable and long-named graphs are drawn", () => {
    expect(textsOf(svgs.large).filter((text) => /^Service\d+$/.test(text))).toHaveLength(1000);
    expect(groupsOf(svgs.deep, "edge")).toHaveLength(2000);
    expect(textsOf(svgs.unreadable).join()).toContain("DI007");
    expect(textsOf(svgs.long)).toContain(`${"x".repeat(159)}…`);
  });

  test("SVG is refused past its limits, before Graphviz is loaded", async () => {
    const tangled = graphOf("App", [need("all", "A[]", Array(20_001).fill(0))], [{ name: "A" }]);
    await expect(renderGraphs("svg", [tangled])).rejects.toThrow(ViewError);
    await expect(renderGraphs("svg", [chain(2500), chain(2501)])).rejects.toThrow(
      "this graph has 5,001 providers and 5,001 edges, and SVG is limited to 5,000 providers and 20,000 edges: use --format html",
    );
  });
});
