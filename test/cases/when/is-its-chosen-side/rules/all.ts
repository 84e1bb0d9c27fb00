export interface Rule { readonly id: string }
export class Length implements Rule { readonly id = "length"; }
export class Spelling implements Rule { readonly id = "spelling"; }
