import { isMainThread, threadId } from "node:worker_threads";

export function realmName(): string {
  return isMainThread ? "main" : `worker-${threadId}`;
}

export function getEnv(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}

export function getBindings(): Record<string, unknown> {
  return {};
}
