import { container, scope, scoped, singleton } from "di-gen";
import {
  type Egg,
  hatch,
  type Hen,
  lay,
  layAtFarm,
  layInCoop,
} from "./services.js";

export const Thunk = container<{ egg: Egg }>(singleton(lay, hatch));
export const Helper = container<{ egg: Egg }>(singleton(layAtFarm, hatch));
export const Opener = container<{ egg: Egg }>(
  singleton(layInCoop),
  scope<{ hen: Hen }>("coop", scoped(hatch)),
);
