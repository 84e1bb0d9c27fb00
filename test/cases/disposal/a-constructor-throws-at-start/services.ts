export const failure = new RangeError("no port");
export class File {
  [Symbol.dispose]() {
    console.log("file closed");
  }
}
export class Server {
  constructor(_file: File) {
    throw failure;
  }
}
