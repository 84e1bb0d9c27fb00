import { container, group, singleton } from "di-gen";

export interface Filter { readonly id: string }
export class Spam implements Filter { readonly id = "spam"; }
export class Virus implements Filter { readonly id = "virus"; }

export const App = container<{ inbound: Filter[] }>(
  group(singleton(Spam).into("inbound")).exposing<[Filter]>(),
  group(singleton(Virus).into("inbound")).exposing<[Filter[]]>(),
);
