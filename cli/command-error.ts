/** Wrong usage or an unreadable project: the message is all that the user sees, and the exit status is 2. */
export class CommandError extends Error {}

export const exitStatus = { fine: 0, wiring: 1, usage: 2 } as const;
