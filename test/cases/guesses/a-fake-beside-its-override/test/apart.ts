import { exact, singleton } from "di-gen";
import { App } from "../container.js";
import { Silent } from "./silent.js";

export const Apart = App.override(exact(2), singleton(Silent));
