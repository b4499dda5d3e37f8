const PLACE = "function importParser(format) {";

/**
 * Vite wraps each `import()` in a call of `__vitePreload`, whose `import.meta` a classic service worker cannot parse. A
 * local function of that name gets the call instead. It is added here since Rollup would remove it as unused.
 */
export const withoutViteHelper = {
  name: "without-vite-helper",
  renderChunk(code, { fileName }) {
    if (!fileName.endsWith("load-parsers.js")) return null;
    if (!code.includes(PLACE)) throw new Error(`${fileName} has no "${PLACE}"`);
    return { code: code.replace(PLACE, `${PLACE} function __vitePreload(load) { return load(); }`), map: null };
  },
};
