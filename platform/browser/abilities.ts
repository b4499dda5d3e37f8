export const runtime = "browser";

export const isProcess = false;
export const hasStandardStreams = false;
export const hasNodeStreams = false;
export const escapesSlowly = false;
export const hasInspector = true;
export const hasIndexedConsole = false;
export const hasOwnSite = true;
export const hasBeacons = true;
export const knowsItsStart = true;
export const telemetryLanguage = "webjs";
