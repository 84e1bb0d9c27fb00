export function table(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export const whole = (value) => Math.round(value).toLocaleString("en-US");
export const figure = (value) => (value >= 100 ? whole(value) : value.toFixed(value >= 10 ? 1 : 2));
export const seconds = (milliseconds) => `${figure(milliseconds / 1000)} s`;

export function spread({ value, low, high }) {
  return low === high ? figure(value) : `${figure(value)} (${figure(low)}–${figure(high)})`;
}
