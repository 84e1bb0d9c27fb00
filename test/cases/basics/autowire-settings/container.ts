import { autowire, container, scope, singleton } from "di-gen";
import { Helper, User } from "./services.js";

export const TransientApp = container<{ user: User }>(autowire("transient"));
export const SingletonApp = container<{ user: User }>(autowire("singleton"), scope<{ user: User }>("job"));
export const ListedApp = container<{ user: User }>(autowire(false), singleton(User, Helper));
