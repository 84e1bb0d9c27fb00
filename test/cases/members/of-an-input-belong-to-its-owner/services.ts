export interface Disk { readonly id: string }
export interface Hardware { readonly disk: Disk }
export class Cached implements Disk { readonly id = "cached"; constructor(readonly inner: Disk) {} }
