// Does what the words of a fix say, in a random app of Inversify, tsyringe or awilix.
import {
  askingFor,
  byWords,
  descendants,
  edited,
  newToken,
  nodesAt,
  parse,
  replacing,
  slotAround,
  ts,
} from "./rewriting.mjs";

/** `register` gives the line that registers a value, `codeOf` a token's code from its label, and `from` is the package. */
export function menderOf({ register, codeOf, from, isOld }) {
  /** Right after the container is made. */
  const adding = (files, line) => ({
    ...files,
    "main.ts": files["main.ts"].replace(/\/\/ The set-up\n(const c = .*\n)?/, (start) => `${start}${line}\n`),
  });

  /** The need gets a provider of its own, which needs nothing. */
  const repointed = (files, { place }) => {
    const token = newToken(files);
    const nodes = nodesAt(files, place);
    const rewritten = from === "awilix" ? renamed(files, nodes, token) : redirected(files, nodes, token, from);
    return rewritten && adding(rewritten, register(`"${token}"`));
  };

  return byWords([
    [
      /^register it, as with \w+\(("?)(\w+)/,
      (files, _, [, quote, label]) => adding(files, register(quote ? `"${label}"` : codeOf(label))),
    ],
    [/^(remove the need|name its provider's token|write @inject\()/, repointed],
    [/^remove all bindings but one/, withOneBinding],
    [
      /add a binding with that constraint beside main\.ts:(\d+)$/,
      (files, { message }, [, beside]) => {
        const [, label, wanted] = /^no binding of (\w+) is for (.*), which/.exec(message);
        const [first, second] = wanted.split(" ").map((word) => `"${word}"`);
        const when = isOld ? ".whenTarget" : ".when";
        const constraint = wanted.startsWith("a need")
          ? `${when}${isOld ? "Is" : ""}Default()`
          : `${when}${second ? `Tagged(${first}, ${second})` : `Named(${first})`}`;
        const line = register(codeOf(label)).replace(/;$/, `${constraint};`);
        if (!/^\s*child\./.test(files["main.ts"].split("\n")[beside - 1])) return adding(files, line);
        return { ...files, "main.ts": files["main.ts"].replace(/const child = .*/, `$&\nchild${line.slice(1)}`) };
      },
    ],
    [/or set skipBaseClassChecks$/, (files) => adding(files, "c.options.skipBaseClassChecks = true;")],
    [
      /^make (\w+) (scoped|transient), or \w+ \w+$/,
      (files, _, [, name, lifetime]) => withCall(files, (line) => isRegistrationOf(name, line), `.${lifetime}()`),
    ],
    [/^make it scoped/, (files, { place }) => withCall(files, (_, number) => number === place.line, ".scoped()")],
    [/^register it with \.proxy\(\)$/, inProxyMode],
  ]);
}

/** For Inversify and tsyringe. */
function redirected(files, nodes, token, from) {
  const name = nodes.at(-1);
  const slot = slotAround(name);
  if (slot) {
    const owner = ts.findAncestor(slot, ts.isClassLike).name.text;
    const calls = new RegExp(`^decorate\\(.*, ${owner}, ${slot.parent.parameters?.indexOf(slot)}\\);$`, "gm");
    const asking = askingFor(files, slot, token, { from, name: "inject" });
    return Object.fromEntries(Object.entries(asking).map(([file, text]) => [file, text.replace(calls, "")]));
  }
  if (ts.isParameter(name.parent)) {
    const factory = name.parent.parent;
    const listed = factory.parent.arguments[1].elements[factory.parameters.indexOf(name.parent)];
    return edited(files, [replacing(listed, `"${token}"`)]);
  }
  const fetch = nodes.findLast(ts.isCallExpression);
  return fetch && edited(files, [replacing(fetch, "({} as never)")]);
}

/** In awilix, the name of a parameter or of a member is its token. */
function renamed(files, nodes, token) {
  const access = nodes.findLast(ts.isPropertyAccessExpression);
  if (access) return edited(files, [replacing(access.name, token)]);
  const name = nodes.at(-1);
  if (ts.isBindingElement(name.parent)) return edited(files, [replacing(name.parent, `${token}: ${name.text}`)]);
  const mentions = descendants(name.parent.parent, (each) => ts.isIdentifier(each) && each.text === name.text);
  return edited(
    files,
    mentions.map((each) => replacing(each, token)),
  );
}

function withOneBinding(files, { message }) {
  const [, ...others] = [...message.matchAll(/main\.ts:(\d+)/g)].map(([, number]) => Number(number));
  const lines = files["main.ts"].split("\n").map((line, index) => (others.includes(index + 1) ? "" : line));
  return { ...files, "main.ts": lines.join("\n") };
}

function inProxyMode(files, { place }) {
  const [parameter] = nodesAt(files, place);
  const owner = ts.findAncestor(parameter, (each) => ts.isClassDeclaration(each) || ts.isFunctionDeclaration(each));
  const name = place.file === "main.ts" ? undefined : owner.name.text.replace(/Base$/, "");
  const isInline = (number) => place.file === "main.ts" && number === place.line;
  return withCall(
    files,
    (_, number, { arguments: [made] }) =>
      name ? made.getText() === name : isInline(number) && made.pos <= parameter.pos && parameter.end <= made.end,
    ".proxy()",
  );
}

function isRegistrationOf(name, line) {
  return new RegExp(`register\\((\\{ ${name}:|"${name}",|\\{ \\.\\.\\.\\{ \\["${name}"\\])`).test(line);
}

/** Adds a call to each resolver on the chosen lines of the set-up. */
function withCall(files, isChosen, call) {
  const source = parse(files, "main.ts");
  const lines = source.text.split("\n");
  const edits = descendants(source, ts.isCallExpression).flatMap((start) => {
    const { line } = source.getLineAndCharacterOfPosition(start.getStart());
    if (!/^as(Class|Function)$/.test(start.expression.getText()) || !isChosen(lines[line], line + 1, start)) return [];
    const { end } = ts.findAncestor(
      start,
      (each) => ts.isCallExpression(each) && !ts.isPropertyAccessExpression(each.parent),
    );
    return { file: "main.ts", start: end, end, text: call };
  });
  return edits.length > 0 ? edited(files, edits) : undefined;
}
