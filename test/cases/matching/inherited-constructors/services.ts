export class Db {}
export class User {}
export class Mapper<T> {
  sample?: T;
}
export abstract class Base<T> {
  constructor(
    readonly db: Db,
    readonly mapper: Mapper<T>,
  ) {}
}
export class Middle<T> extends Base<T[]> {}
export class Users extends Middle<User> {}
export class Forwarding extends Users {
  constructor(...args: ConstructorParameters<typeof Users>) {
    super(...args);
  }
}
export function Timed<Class extends new (...args: any[]) => object>(Parent: Class) {
  return class extends Parent {
    timed = true;
  };
}
export class Mixed extends Timed(Users) {}
export class Registry extends Map<string, Db> {}
export const Expression = class {
  constructor(readonly db: Db) {}
};
