import { container } from "di-gen";
import { Router } from "./services.js";

export const App = container<{ router: Router }>();
