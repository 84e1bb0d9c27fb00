import { container, input, singleton, transient, value, when } from "di-gen";
import { Desk, fixed, Laser, Lobby, openPlotter, Paperless, type Printer, Scanner, spares, Studio } from "./services.js";

export const Bound = container<{ desk: Desk; studio: Studio; lobby: Lobby; scanner: Scanner }>(
  input<boolean>("green"),
  singleton(Desk).with({ printer: singleton(Laser) }),
  singleton(Studio).with({ printer: transient(openPlotter) }),
  singleton(Lobby).with({ printer: value(fixed) }),
  singleton(Scanner).with({ printer: singleton(Laser) }),
).override(when((green: boolean) => green, singleton(Paperless)));

const Lists = container<{ upstairs: Printer[]; all: Printer[] }>(singleton(Laser).into("upstairs"), singleton(openPlotter));
export const Named = Lists.override(value(spares).spread().into("upstairs"));
export const Unnamed = Lists.override(value(spares).spread());
export const Joined = Lists.override(singleton(Paperless).into("upstairs"));
