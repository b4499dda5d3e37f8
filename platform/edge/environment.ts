export function realmName(): string {
  return "main";
}

export function getEnv(name: string): string | undefined {
  const value: unknown = (globalThis as { process?: { env?: Record<string, unknown> } }).process?.env?.[name];
  return typeof value === "string" ? value : undefined;
}

export function getBindings(): Record<string, unknown> {
  return {};
}
