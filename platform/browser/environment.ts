import { realm } from "./realm.js";

export function realmName(): string {
  if (realm.document) return (realm.top as unknown) === realm ? "main" : String(realm.name) || "frame";
  return "registration" in realm ? "service-worker" : (realm.name ?? "") || "worker";
}

export function getEnv(): undefined {
  return undefined;
}

export function getBindings(): Record<string, unknown> {
  return {};
}
