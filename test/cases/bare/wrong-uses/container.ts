import { bare, container, scope, singleton, when } from "di-gen";

export class Users {}

export const Resolving = container<object>(bare(), singleton(Users).resolvable());
export const Chosen = container<object>(when(() => true, bare()));
export const Inside = container<object>(scope<object>("job", bare()));
