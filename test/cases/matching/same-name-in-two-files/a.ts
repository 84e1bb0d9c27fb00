export interface User {
  a: 1;
}
export interface Store {
  from: string;
}
export class Repo implements Store {
  from = "a";
}
