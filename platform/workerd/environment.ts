import { env } from "cloudflare:workers";

export function realmName(): string {
  return "main";
}

/** The environment is the Worker's variables and secrets. */
export function getEnv(name: string): string | undefined {
  const value = env[name];
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : undefined;
}

export function getBindings(): Record<string, unknown> {
  return env;
}
