export class Greeting {
  word = "hello";
}
export interface Suffix {
  text: string;
}
export class Counter {
  static built = 0;
  id = ++Counter.built;
}
export function greet(greeting: Greeting, name: string, counter: Counter, loud = false, ...suffixes: Suffix[]) {
  const text = `${greeting.word} ${name} #${counter.id}${suffixes.map((suffix) => suffix.text).join("")}`;
  return loud ? text.toUpperCase() : text;
}
export type Shout = (name: string, loud?: boolean) => string;
export async function load(greeting: Greeting, id: number) {
  return `${greeting.word} ${id}`;
}
export class Cli {
  constructor(
    readonly greet: (name: string) => string,
    readonly anyName: Shout,
    readonly load: (id: number) => Promise<string>,
  ) {}
}
