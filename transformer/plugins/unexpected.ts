export function describeUnexpected(error: unknown): string {
  if (process.env.DI_GEN_DEBUG && error instanceof Error) return error.stack ?? error.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `di-gen was stopped by an unexpected error: ${cause}. Please report it; DI_GEN_DEBUG=1 shows where it arose.`;
}
