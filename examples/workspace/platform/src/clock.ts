export const makeClock = () => () => new Date();
export type Clock = ReturnType<typeof makeClock>;
