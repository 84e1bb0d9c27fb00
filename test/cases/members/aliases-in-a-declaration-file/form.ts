import { type Infer, schemaOf } from "kit";

export interface Limits {
  readonly most: number;
}
export const schema = schemaOf<Limits>();

export class Form {
  constructor(readonly limits: Infer<typeof schema>) {}
}
