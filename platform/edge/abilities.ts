/** Files know it by the name of the runtime that it most resembles. */
export const runtime = "workerd";

export const isProcess = false;
export const hasStandardStreams = false;
export const hasNodeStreams = false;
export const escapesSlowly = false;
export const hasInspector = false;
export const hasIndexedConsole = false;
export const hasOwnSite = false;
export const hasBeacons = false;
export const knowsItsStart = false;
export const telemetryLanguage = "webjs";
