import { container, singleton } from "di-gen";

export class Parcel { constructor(readonly code: string, readonly isTracked = false) {} }
export type Track = (code: string) => Parcel;
export const makeTrack = () => (code: string) => new Parcel(code, true);
export const makeWeigh = () => (code: string) => code.length;

export const App = container<{ track: Track; weigh: (code: string) => number }>(singleton(makeTrack, makeWeigh));
