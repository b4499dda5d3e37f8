/** The browser's plugins, with the real ones of Node's build in place of its stand-ins. */
export async function withDiskPlugins(ofBrowser) {
  const real = ofBrowser.filter(({ declaration }) => !declaration.isStandIn);
  const names = new Set(real.map(({ declaration }) => declaration.name));
  const exported = Object.values(await import("../../dist/node/index.js"));
  return [...real, ...exported.filter(({ declaration }) => declaration && !names.has(declaration.name))];
}
