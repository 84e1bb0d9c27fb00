// What an object holds, read without running any of its own code.

/** The parts by the step that leads to each, such as `.url` or `[0]`. A map's keys may be secrets, so they go by position. */
export function partsOf(value: object): Map<string, unknown> {
  const parts = new Map<string, unknown>();
  if (ArrayBuffer.isView(value)) return parts;
  if (value instanceof Map) {
    [...(value as Map<unknown, unknown>)].forEach(([key, member], index) =>
      parts.set(`<key ${index}>`, key).set(`<value ${index}>`, member),
    );
  }
  if (value instanceof Set) [...(value as Set<unknown>)].forEach((member, index) => parts.set(`<${index}>`, member));
  for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if (!property.enumerable || !("value" in property)) continue;
    const isPlain = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
    parts.set(isPlain ? `.${name}` : `[${/^\d+$/.test(name) ? name : JSON.stringify(name)}]`, property.value);
  }
  return parts;
}

/** The value of a built-in object that keeps it in no property. */
export function contentsOf(value: object): string | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).join();
  if (value instanceof Date) return String(value.getTime());
  const showsItself = value instanceof RegExp || value instanceof URL || value instanceof URLSearchParams;
  return showsItself || value instanceof Error ? value.toString() : undefined;
}
