export interface Reader {
  read(): void;
}
export interface Writer {
  write(): void;
}
export interface Connection {
  dispose(): void;
}
export class Disk implements Reader, Writer {
  constructor(readonly name: string) {}
  read() {}
  write() {}
  dispose() {
    console.log(`closed ${this.name}`);
  }
}
export class Client {
  dispose() {
    console.log("wrong: an input was closed");
  }
}
export interface Lent {
  dispose(): void;
}
export interface Memo {
  dispose(): void;
}
const memo = new Disk("memo");
export const handBack = (disk: Disk): Connection => disk;
export const lend = (client: Client): Lent => client;
export const remember = (): Memo => memo;
