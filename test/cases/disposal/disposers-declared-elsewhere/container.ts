import { container } from "di-gen";
import type { Augmented, Computed, Given, Heir, Merged } from "./services.js";

export const App = container<{ heir: Heir; merged: Merged; augmented: Augmented; given: Given; computed: Computed }>();
