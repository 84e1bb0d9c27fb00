// The classes of a random Nest app, in the ways that Nest lets them say what they need.

/** A need is `{ token, type, isClass, isOptional }`, or `{ written }` for a parameter that is spelled out already. */
export function declareClass(app, file, { name, brand, needs, decorator, more = [] }) {
  const { chance } = app;
  const named = needs.map((need, index) => ({ ...need, name: need.name ?? `p${index}` }));
  const members = [...(brand === undefined ? [] : [`is${brand} = true as const;`]), ...more];
  const declare = (head, lines) => file.lines.push(`${head} { ${lines.join(" ")} }`);
  if (!decorator) return declare(`export class ${name}`, [...members, constructor(named.map(plain))]);

  const properties = named.filter((need) => !need.written && chance.is(0.1));
  const parameters = named.filter((need) => !properties.includes(need));
  const fields = properties.map(
    (need) => `${marks(app, file, need, true)}${need.name}${need.isOptional ? "?" : "!"}: ${need.type};`,
  );
  const marked = () => parameters.map((need) => need.written ?? `${marks(app, file, need)}${plain(need)}`);
  const body = parameters.flatMap((need) => need.statement ?? []).join(" ");
  const isPlain = parameters.length > 0 && parameters.every((need) => !need.written);
  const head = `${app.plants("undecorated", isPlain) ? "" : `@${decorator} `}export class ${name}`;
  const byHand = isPlain && !parameters.some(({ isOptional }) => isOptional);
  switch (
    chance.weighted({
      plain: 30,
      inherited: 3,
      replaced: isPlain && 2,
      mixed: fields.length > 0 && 15,
      listed: byHand && 1,
      byHand: byHand && 0.3,
    })
  ) {
    case "inherited":
      declare(`@Injectable() export class Base${name}`, [...fields, constructor(marked(), body)]);
      return declare(`${head} extends Base${name}`, members);
    case "replaced": {
      declare(`@Injectable() export class Base${name}`, [constructor(marked())]);
      const own = parameters.map(
        (need) => `${chance.is(0.3) ? marks(app, file, need) : ""}${plain(need).replace("readonly ", "")}`,
      );
      return declare(`${head} extends Base${name}`, [
        ...members,
        ...fields,
        constructor(own, `super(${parameters.map((need) => need.name).join(", ")});`),
      ]);
    }
    case "mixed":
      file.lines.push(
        `function With${name}<T extends Type>(base: T) { class Mixed extends base { ${fields.join(" ")} } return Mixed; }`,
      );
      declare(`@Injectable() export class Base${name}`, [constructor(marked(), body)]);
      return declare(`${head} extends With${name}(Base${name})`, members);
    case "listed":
      return declare(`@Dependencies(${parameters.map(({ token }) => token).join(", ")}) ${head}`, [
        ...members,
        ...fields,
        constructor(parameters.map(plain)),
      ]);
    case "byHand":
      declare(head, [...members, ...fields, constructor(parameters.map(plain))]);
      return file.lines.push(
        ...parameters.map(({ token }, index) => `Inject(${token})(${name}, undefined, ${index});`),
      );
    default:
      return declare(head, [...members, ...fields, constructor(marked(), body)]);
  }
}

const constructor = (parameters, body = "") =>
  parameters.length > 0 ? `constructor(${parameters.join(", ")}) {${body}}` : "";

/** A default value makes a parameter optional without a union, wherever it stands. */
function plain({ name, type, isOptional, isUnion }) {
  return `readonly ${name}: ${type}${isUnion ? " | undefined" : isOptional ? " = undefined as never" : ""}`;
}

function marks(app, file, need, isProperty = false) {
  const { chance } = app;
  const { token, type, isClass, isOptional } = need;
  const optional = isOptional ? "@Optional() " : "";
  const isLost = app.plants("noToken", !isClass) || app.plants("union", isClass && !isProperty);
  if (isLost || (isOptional && isClass && !isProperty && chance.is(0.2))) need.isUnion = isClass;
  if (app.plants("typeImport", isClass && need.file && need.file !== file)) file.asTypes.add(type);
  if (isLost || (isClass && (file.asTypes.has(type) || chance.is(0.8))))
    return `${optional}${isProperty ? "@Inject() " : ""}`;
  const way = chance.weighted({ plain: 12, forward: 1, own: 1 });
  if (way !== "own") return `${optional}@Inject(${way === "plain" ? token : `forwardRef(() => ${token})`}) `;
  const name = `Take${app.count++}`;
  file.lines.push(`const ${name} = () => Inject(${token});`);
  return `${optional}@${name}() `;
}
