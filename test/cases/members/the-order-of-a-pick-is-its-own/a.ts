import { container } from "di-gen";

export class Dial { constructor(readonly part?: "retries" | "host" | "port") {} }
export const Other = container<{ dial: Dial }>();
