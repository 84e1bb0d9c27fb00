import { setFlagsFromString } from "node:v8";
import { isNode } from "./installation.js";

/** Those of Node 20 and 22. V8 complains aloud of a flag that it does not know. */
const hasFlag = isNode && /^1[12]\./.test(process.versions.v8);

/** Most of what a run allocates stays alive, so a larger young generation would only cost memory: some 25 MB. */
export function withSmallNursery<T>(work: () => T): T {
  if (!hasFlag) return work();
  setFlagsFromString("--semi-space-growth-factor=1");
  try {
    return work();
  } finally {
    // Stored bytecode is only accepted under the flags that it was stored with.
    setFlagsFromString("--semi-space-growth-factor=2");
  }
}
