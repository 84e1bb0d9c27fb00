import { container } from "di-gen";

export function make() {
  return container<{}>();
}
