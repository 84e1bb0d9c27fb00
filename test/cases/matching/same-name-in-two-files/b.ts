export interface User {
  b: 1;
}
export interface Store {
  from: string;
}
export class Repo implements Store {
  from = "b";
}
