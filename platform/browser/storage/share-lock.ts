import { realm } from "../realm.js";

export function shareLock(name: string): () => void {
  let unlock!: () => void;
  const held = new Promise<void>((resolve) => (unlock = resolve));
  // A sandboxed frame has the API and may not use it.
  realm.navigator?.locks?.request(name, { mode: "shared" }, () => held).catch(unlock);
  return unlock;
}
