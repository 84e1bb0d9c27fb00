import { group, onStop, singleton } from "di-gen";

export class Mail {}
export class Health { check() {} }
export const Platform = group(singleton(Mail, Health), onStop((it: Date) => it.getTime()));
