export class Model {}
export class Extra {}
export async function train(): Promise<Model> {
  console.log("training");
  await new Promise((wake) => setTimeout(wake, 5));
  console.log("trained");
  return new Model();
}
export const fail = (): Promise<Extra> =>
  Promise.reject(new Error("nobody reads this"));
export class Server {
  constructor(
    readonly model: Promise<Model>,
    readonly extra: Promise<Extra>,
  ) {}
}
