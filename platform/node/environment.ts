import { builtIn } from "../shared/built-in.js";

let realm: string | undefined;

export function realmName(): string {
  if (realm) return realm;
  const { isMainThread, threadId } = builtIn("node:worker_threads");
  return (realm = isMainThread ? "main" : `worker-${threadId}`);
}

export function getEnv(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}

export function getBindings(): Record<string, unknown> {
  return {};
}
