export const opened: string[] = [];
export interface Pool {
  readonly size: number;
}
export class Quiet {}

export function openPool(): Pool {
  opened.push("pool");
  return { size: 1 };
}
