/** Whether a person is watching who has not asked for plain output. */
export function isFancy(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}
