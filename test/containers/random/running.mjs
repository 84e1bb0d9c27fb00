// Runs a compiled app in this process, with its own container or with the generated one.
import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { types } from "node:util";
import { compileFunction } from "node:vm";

/** Stands for whatever the app would pass as the input of this name. */
export class Input {
  constructor(name) {
    this.name = name;
  }
}

/** A new set of module instances, so that no run sees the state of another. */
function loaderOf(modules, requirePackage, env) {
  const loaded = new Map();
  const load = (path) => {
    if (loaded.has(path)) return loaded.get(path);
    const exports = {};
    loaded.set(path, exports);
    const require = (name) =>
      name.startsWith(".") ? load(posix.join(path, "..", name.replace(/(\.js)?$/, ".js"))) : requirePackage(name);
    compileFunction(modules[path], ["exports", "require", "process"], { filename: path })(exports, require, { env });
    return exports;
  };
  return load;
}

/** The visits that `start` of main.ts returns: for each scope or request, what was fetched in it, by name. */
export function runOld(modules, requirePackage, env) {
  return loaderOf(modules, requirePackage, env)("main.js").start(["ada", "bob"]);
}

/** Calls each function that the objects hold, as a request would. */
async function exercise(value, seen = new Set()) {
  if (Object(value) !== value || types.isProxy(value) || seen.size === seen.add(value).size) return;
  const isThunk = typeof value === "function" && !/^class\b/.test(value) && value.length === 0;
  for (const each of isThunk ? [await value()] : Object.values(value)) await exercise(each, seen);
}

/** Makes the same visits to the generated container. Each gets a scope of its own, if the spec has any. */
export async function runNew(modules, requirePackage, env, visits) {
  const load = loaderOf(modules, requirePackage, env);
  const given = load("main.js").inputs ?? {};
  const inputs = () =>
    new Proxy(
      { then: undefined, ...given },
      { get: (known, name) => (name in known ? known[name] : (known[name] = new Input(name))) },
    );
  const app = await load("spec.gen.js").createApp(inputs());
  const classNamed = (name) =>
    Object.keys(modules)
      .flatMap((path) => Object.values(load(path)))
      .find((each) => typeof each === "function" && each.name.toLowerCase() === name.toLowerCase());
  const made = [];
  for (const visit of visits) {
    const scope = await app.createRequestScope?.(inputs());
    const fetch = (name) => {
      const owner = [scope, app].find((each) => each && name in each);
      return owner ? owner[name] : (scope ?? app).resolve(classNamed(name));
    };
    const fetched = {};
    for (const name of Object.keys(visit)) fetched[name] = await attempt(() => fetch(name));
    made.push(fetched);
  }
  return made;
}

/** An error takes the place of the result, as it matters only where the need was called equal. */
export async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    return error;
  }
}

/** Nest leaves some failures as a rejection that nothing handles, which would end the app's process. */
async function survived(action) {
  const rejections = [];
  const keep = (error) => rejections.push(error);
  process.on("unhandledRejection", keep);
  const result = await attempt(action);
  await setImmediate();
  process.off("unhandledRejection", keep);
  return result instanceof Error ? result : (rejections[0] ?? result);
}

/** Gives each app its `runs` on the real container: for each environment, the visits or the error. */
export async function tryOut(bench, apps, requirePackage, { callsThunks = false, isQuick = false } = {}) {
  const projects = bench.open(apps, { isQuick });
  for (const project of projects) {
    const visit = async (env) => {
      const visits = await runOld(project.compiled, requirePackage(), env);
      if (callsThunks) await exercise(visits);
      return visits;
    };
    project.runs = [];
    for (const env of project.environments ?? [{}])
      project.runs.push({ env, before: await survived(() => visit(env)) });
    project.failure = project.runs.find(({ before }) => before instanceof Error)?.before;
  }
  return projects;
}
