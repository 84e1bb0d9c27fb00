interface Hidden {
  size: number;
  grow?(by: number): Hidden["size"];
  tags?: readonly string[];
}
class Secret {
  private readonly word = "hush";
  tell() {
    return this.word;
  }
}
export function hidden(): Hidden {
  return { size: 3 };
}
export function secret() {
  return new Secret();
}
export function inferred() {
  return { nested: { list: [1, 2] } };
}
export type Inferred = ReturnType<typeof inferred>;
export class Reader {
  constructor(
    readonly hidden: Hidden,
    readonly secret: Secret,
    readonly inferred: Inferred,
  ) {}
}
