const warned = new Set<string>();

/** Installing accepts any version of a framework, so this is where a user learns that theirs is too old. */
export function warnOfOldVersion(framework: "Express" | "Fastify" | "Hono", oldestMajor: number): void {
  if (warned.has(framework)) return;
  warned.add(framework);
  console.warn(
    `di-gen/${framework.toLowerCase()} needs ${framework} ${oldestMajor} or later, and this is an older one. ` +
      "Scopes may close at the wrong time until you upgrade it.",
  );
}
