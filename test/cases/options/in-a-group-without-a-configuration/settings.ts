import { group, options } from "di-gen";

export interface Mail {
  host: string;
}
export interface Store {
  file: string;
}
export const Settings = group(options<Mail>("mail"), options<Store>("store"));
