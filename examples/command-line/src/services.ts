import { readFile } from "node:fs/promises";

export interface Terminal {
  print(line: string): void;
}

export class StandardOutput implements Terminal {
  print(line: string): void {
    console.log(line);
  }
}

export class WordReader {
  async wordsOf(file: string): Promise<string[]> {
    return (await readFile(file, "utf8")).toLowerCase().match(/[\p{L}\p{N}']+/gu) ?? [];
  }
}
