export { container as wiring } from "di-gen";
