export class Report {
  constructor(
    readonly from: string,
    readonly to: string,
  ) {}
}
export class Plain {}
export interface Lease {
  id: string;
}
export function* lease(id: string): Generator<Lease> {
  yield { id };
}
export interface Session {
  id: string;
}
export async function login(id: string): Promise<Session> {
  return { id };
}
