export class Db {}
export interface Person {
  name: string;
}
export class Employee implements Person {
  name = "ada";
}
export interface Report {
  text: string;
}
export class PdfReport implements Report {
  readonly text: string;
  constructor(
    readonly db: Db,
    title: string,
    _id: string,
    author: Person,
    { pages }: { pages: number },
  ) {
    this.text = `${_id}: ${title} by ${author.name}, ${pages} pages`;
  }
  dispose() {
    console.log("disposed by its caller");
  }
}
export type MakeReport = (id: string, heading: string, by: Employee, count: number) => Report;
