import { decode, encode } from "@jridgewell/sourcemap-codec";

/** Keeps a mapping only where the source's line changes. */
function byLines(mappings) {
  const thinned = decode(mappings).map((line) =>
    line
      .filter(([, source, row], at) => source !== line[at - 1]?.[1] || row !== line[at - 1]?.[2] || !at)
      .map((segment) => segment.slice(0, 4)),
  );
  return encode(thinned);
}

/**
 * Maps exist so that DevTools can skip our frames, and name our lines. Columns and names would be most of their size.
 * A dependency's module is readable as it is, and gets none.
 */
export const smallSourceMaps = {
  name: "small-source-maps",
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      const asset = bundle[chunk.sourcemapFileName];
      if (!asset) continue;
      if (chunk.fileName.startsWith("vendor/")) {
        chunk.code = chunk.code.replace(/\/\/# sourceMappingURL=.*\n$/, "");
        delete bundle[chunk.sourcemapFileName];
      } else {
        const map = JSON.parse(asset.source);
        asset.source = JSON.stringify({ ...map, names: [], mappings: byLines(map.mappings) });
      }
    }
  },
};
