import type { Scope } from "di-gen";

const sleep = () => new Promise((wake) => setTimeout(wake, 1));
export class Egg {}
export class Hen {}
export async function lay(hen: () => Promise<Hen>): Promise<Egg> {
  await sleep();
  await hen();
  return new Egg();
}
export const hatch = async (_egg: Egg) => new Hen();

export class Farm {
  constructor(readonly hen: () => Promise<Hen>) {}
}
export async function layAtFarm(farm: Farm): Promise<Egg> {
  await farm.hen();
  return new Egg();
}

export async function layInCoop(
  open: () => Promise<Scope<{ hen: Hen }>>,
): Promise<Egg> {
  await sleep();
  await open();
  return new Egg();
}
