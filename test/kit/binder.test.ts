import { inspect } from "node:util";
import { DIError } from "di-gen";
import { configuration, fromEnv, fromEnvFile, fromJsonFile } from "di-gen/config";
import { bindOptions } from "di-gen/config/binder";
import { bind, errorOf, file, messageOf, object } from "./config-support.js";

const one = (shape, value) => bind(object({ key: shape }), { key: value }).key;
const level = {
  enum: [
    ["Quiet", 0],
    ["VeryLoud", 2],
  ],
};

afterEach(() => jest.restoreAllMocks());

describe("values", () => {
  test.each([
    ["string", "007", "007"],
    ["string", "", ""],
    ["string", " padded ", " padded "],
    ["number", 0, 0],
    ["number", " -1.5e3 ", -1500],
    ["number", "007", 7],
    ["boolean", "FALSE", false],
    ["boolean", "on", true],
    [{ oneOf: ["debug", "info"] }, "INFO", "info"],
    [{ oneOf: ["a", "A"] }, "A", "A"],
    [{ oneOf: [1, 2, false] }, "2", 2],
    [{ oneOf: ["auto", false] }, "false", false],
    [level, "VERY_LOUD", 2],
    [level, "0", 0],
    [level, 2, 2],
    [{ enum: [["Red", "#f00"]] }, "#f00", "#f00"],
    [{ array: "number" }, "[1, 2,]", [1, 2]],
    [{ array: "string" }, "[]", []],
    [{ array: { array: "boolean" } }, [[true], ["no"]], [[true], [false]]],
    [object({ a: "number" }), '{"a": 1}', { a: 1 }],
  ])("%j from %j", (shape, value, wanted) => expect(one(shape, value)).toEqual(wanted));

  test.each([
    ["number", "1,5", /separators are ambiguous/],
    ["number", "1 000", /separators are ambiguous/],
    ["number", "", /empty/],
    ["number", "0x10", /not a decimal number/],
    ["number", "30s", /not a decimal number/],
    ["number", "0755", /octal/],
    ["number", "9007199254740993", /too large/],
    ["number", "1e999", /too large/],
    ["number", NaN, /not a valid number/],
    ["number", null, /it is null/],
    ["string", 1.1, /put it in quotes/],
    ["string", new Date(0), /not a string, number/],
    ["boolean", "", /empty/],
    ["boolean", "maybe", /write true or false/],
    [{ oneOf: ["ab", "AB"] }, "Ab", /more than one/],
    [{ oneOf: [1, true] }, "1", /more than one/],
    [{ oneOf: ["12"] }, "1-2", /something else/],
    [level, 1, /wanted one of Quiet, VeryLoud/],
    [{ array: "string" }, "a,b", /JSON array/],
    [{ array: "string" }, "", /JSON array/],
    [{ array: "string" }, "[a]", /not valid JSON at column 2/],
    [{ array: "string" }, { 0: "a", 2: "c" }, /no item 1/],
    [{ array: "number" }, [1, "x"], /key\[1\]/],
    [object({ a: "number" }), [], /wanted an object, but it is an array/],
  ])("%j refuses %j", (shape, value, reason) => expect(messageOf(() => one(shape, value))).toMatch(reason));
});

describe("sources", () => {
  test("later ones win key by key, across spellings", () => {
    jest.replaceProperty(process, "env", { APP_DATABASE__MAX_CONNECTIONS: "9", APPLE: "x", DATABASE__HOST: "no" });
    const sources = [{ database: { host: "a", port: 1, maxConnections: "bad" } }, { Database: { PORT: 2 } }];
    const shape = object({ host: "string", port: "number", maxConnections: "number" });
    for (const prefix of ["APP", "APP_", "app__"]) {
      const config = configuration(configuration(...sources), { database__port: undefined }, fromEnv(prefix));
      expect(bindOptions(config, [["database", shape]])).toEqual([{ host: "a", port: 2, maxConnections: 9 }]);
    }
  });

  test("an array is replaced whole, and numbered keys go in numeric order", () => {
    const numbered = Object.fromEntries([...Array(12).keys()].reverse().map((n) => [`HOSTS__${n}__PORT`, `${n}`]));
    const shape = object({ hosts: { array: object({ port: "number", "name?": "string" }) } });
    const { hosts } = bind(shape, { hosts: Array(20).fill({ name: "old", port: 1 }) }, numbered);
    expect(hosts).toEqual([...Array(12).keys()].map((port) => ({ port })));
  });

  test("two spellings in one source are a fault only where they are bound", () => {
    const source = { http_proxy: "a", HTTP_PROXY: "b", port: 1 };
    expect(bind(object({ port: "number" }), source)).toEqual({ port: 1 });
    expect(messageOf(() => bind(object({ httpProxy: "string" }), source))).toMatch(/"http_proxy" and "HTTP_PROXY"/);
    const partlyOverridden = [{ db: { a: 1 }, DB: { a: 2 } }, { db: { b: 1 } }];
    expect(messageOf(() => bind(object({ db: object({ "a?": "number" }) }), ...partlyOverridden))).toMatch(/twice/);
  });

  test("two members that one key would fill are a fault", () => {
    const shape = object({ userName: "string", username: "string" });
    expect(messageOf(() => bind(shape, { username: "a" }))).toMatch(/rename one/);
    expect(bind(object({ id: "number", _id: "number" }), { id: 1, _id: 2 })).toEqual({ id: 1, _id: 2 });
  });

  test("keys like __proto__ stay data", () => {
    const path = file("proto.json", '{"__proto__": {"admin": true}, "constructor__prototype__admin": true}');
    const shape = { members: [{ name: "__proto__", shape: object({ admin: "boolean" }) }] };
    const bound = bind(shape, fromJsonFile(path));
    expect(Object.entries(bound)).toEqual([["__proto__", { admin: true }]]);
    expect([bound.admin, {}.admin]).toEqual([undefined, undefined]);
    expect(messageOf(() => bind(object({ toString: "string" }), {}))).toMatch(/toString: .* missing/);
  });

  test("what is no source, or holds itself, is refused", () => {
    const loop = {};
    loop.a = loop.b = loop;
    expect(messageOf(() => configuration("config.json", fromEnv, loop))).toMatch(/source 1.*\n.*source 2.*\n.*64 deep/);
    expect(messageOf(() => bindOptions({}, []))).toMatch(/use configuration/);
  });
});

describe("absent keys", () => {
  test("optional members stay unset, and nullable ones become null", () => {
    const inner = object({ a: "number" });
    const shape = object({ "a?": inner, "b|null": inner, "c?|null": "number", d: object({ "e?": "string" }) });
    expect(bind(shape)).toStrictEqual({ b: null, d: {} });
    expect(bind(shape, { b: { a: 1 }, c: 1 }, { b: null, c: "null" })).toStrictEqual({ b: null, c: null, d: {} });
    expect(messageOf(() => bind(shape, { b: { a: 1 } }, { b: null }, { b: {} }))).toMatch(/b\.a: .* missing/);
    expect(bind(object({ "s|null": "string" }), { s: "null" })).toEqual({ s: "null" });
  });

  test("class defaults stay, and a nested default is overridden in a copy", () => {
    const shared = Object.freeze({ min: 1, max: 10, retry: Object.freeze({ times: 3, wait: 5 }) });
    class Tls {
      #kind = "tls";
      verify = true;
      version = 2;
      kind() {
        return this.#kind;
      }
    }
    class Database {
      host;
      port = 5432;
      pool = shared;
      tls = Object.assign(new Tls(), { version: 3 });
    }
    const pool = object({ min: "number", max: "number", retry: object({ times: "number", wait: "number" }) });
    const tls = object({ "verify?": "boolean", "version?": "number" }, () => new Tls());
    const shape = object({ host: "string", "port?": "number", "pool?": pool, "tls?": tls }, () => new Database());
    const bound = bind(shape, { host: "h", pool__retry__wait: "6", tls__verify: "no" });
    expect(bound).toBeInstanceOf(Database);
    expect(bound).toMatchObject({ port: 5432, pool: { min: 1, max: 10, retry: { times: 3, wait: 6 } } });
    expect([bound.tls.kind(), bound.tls.verify, bound.tls.version]).toEqual(["tls", false, 3]);
    expect(messageOf(() => bind(shape))).toMatch(/1 problem:\n {2}host: /);
  });
});

test("one error lists every bad key of every section once, and no value", () => {
  const config = configuration(
    fromJsonFile(file("app.json", '{\n"db": {\n"port": "hunter2"\n},\n"mail": "hunter2"}')),
    fromEnvFile(file(".env", "\nAPP_WEB__TLS__ON=hunter2\nAPP_WEB__TLS__KEYS=[hunter2]"), "APP"),
  );
  const db = object({ port: "number", maxConnections: "number" });
  const run = () =>
    bindOptions(config, [
      ["db", db],
      ["db", db],
      ["web.tls", object({ on: "boolean", keys: { array: "string" } })],
      ["mail.smtp", object({ host: "string" })],
    ]);
  expect(messageOf(run).split("\n  ")).toEqual([
    "The configuration has 5 problems:",
    "db.port (app.json:3): wanted a number, but it is not a decimal number; use digits only, with no unit",
    "db.maxConnections: wanted a number, but it is missing; set it in app.json or .env (as APP_DB__MAX_CONNECTIONS)",
    "web.tls.on (.env:2, APP_WEB__TLS__ON): wanted a boolean, but it is something else; write true or false",
    "web.tls.keys (.env:3, APP_WEB__TLS__KEYS): wanted an array of strings, but it is not valid JSON at column 2: expected a value (text goes in straight double quotes)",
    "mail (app.json:5): wanted an object, but it is a string; set its keys one by one, or write it as a JSON object",
  ]);
  expect(errorOf(run)).toBeInstanceOf(DIError);
  expect(errorOf(run).problems[0]).toMatchObject({ key: "db.port", wanted: "a number" });
  expect(inspect([errorOf(run), config], { depth: null, showHidden: true })).not.toContain("hunter");
});
