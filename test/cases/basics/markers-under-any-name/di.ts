export { value as given } from "di-gen";
export const singleton = (name: string) => name;
