export const runtime = "node";

export const isProcess = true;
export const hasStandardStreams = true;
export const hasNodeStreams = true;
export const escapesSlowly = parseInt(process.versions.v8) < 12;
export const hasInspector = false;
export const hasIndexedConsole = false;
export const hasOwnSite = false;
export const hasBeacons = false;
export const knowsItsStart = true;
export const telemetryLanguage = "nodejs";
