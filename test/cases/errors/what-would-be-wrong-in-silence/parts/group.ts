import { group, singleton } from "di-gen";

export const parts = group(singleton(() => import(`./${navigator.language}.js`)).named("locale"));
