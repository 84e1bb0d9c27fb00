// Which half of `migrate --write` serves which library.
import { ProjectError } from "../../../project/failures.js";
import type { Library } from "../../read/detect.js";
import { switchNest } from "../nest/switch.js";
import type { Switch } from "./changes.js";

const switches: Record<string, Switch> = { nest: switchNest };

export function switchFor({ flag, title }: Library): Switch {
  const found = switches[flag];
  if (!found) throw new ProjectError(`migrate --write cannot switch an app from ${title}. Leave out --write.`);
  return found;
}
