export class Db {}
export class Job {
  constructor(
    readonly dbUrl: string,
    readonly label = "none",
  ) {}
}
export interface Command {
  id: string;
}
export function create({ db }: { db: Db }, { id }: Command) {
  return `${id} in ${db.constructor.name}`;
}
