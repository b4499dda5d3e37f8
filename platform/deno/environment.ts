export function realmName(): string {
  return "WorkerGlobalScope" in globalThis ? self.name || "worker" : "main";
}

export function getEnv(name: string): string | undefined {
  try {
    // Reading without permission would prompt.
    return Deno.permissions.querySync({ name: "env", variable: name }).state === "granted"
      ? Deno.env.get(name)
      : undefined;
  } catch {
    // A name that no variable can have.
    return undefined;
  }
}

export function getBindings(): Record<string, unknown> {
  return {};
}
