export const runtime = "workerd";

export const isProcess = false;
export const hasStandardStreams = false;
export const hasNodeStreams = true;
export const escapesSlowly = false;
export const hasInspector = false;
export const hasIndexedConsole = true;
export const hasOwnSite = false;
export const hasBeacons = false;
export const knowsItsStart = false;
export const telemetryLanguage = "webjs";
