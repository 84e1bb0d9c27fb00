export class User {}
export type CurrentUser = () => User | undefined;
export class Api {
  constructor(
    readonly find: (id: string) => User | undefined,
    readonly current: CurrentUser,
  ) {}
}
