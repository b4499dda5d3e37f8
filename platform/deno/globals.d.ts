declare const Deno: {
  readonly pid: number;
  readonly noColor: boolean;
  readonly stdout: { isTerminal(): boolean };
  readonly stderr: { isTerminal(): boolean };
  readonly env: { get(name: string): string | undefined };
  readonly permissions: { querySync(permission: { name: string; variable?: string; path?: URL }): { state: string } };
};
