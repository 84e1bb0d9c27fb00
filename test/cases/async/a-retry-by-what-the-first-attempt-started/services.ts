export class Main {}
export class Extra {}
export class Token {}

let runs = 0;
export async function makeMain(extra: () => Promise<Extra>, token: () => Promise<Token>): Promise<Main> {
  if (++runs === 1) {
    void extra();
    throw new Error("not yet");
  }
  await token();
  return new Main();
}

export async function makeExtra(main: () => Promise<Main>): Promise<Extra> {
  await new Promise((wake) => setTimeout(wake, 1));
  console.log(await main());
  return new Extra();
}

export const issue = async (_main: () => Promise<Main>) => new Token();
