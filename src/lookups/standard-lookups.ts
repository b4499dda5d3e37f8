import { lowerLookup, upperLookup } from "./case-lookups.js";
import { dateLookup } from "./date-lookup.js";
import { ctxLookup, eventLookup, mapLookup, markerLookup, sdLookup } from "./event-lookups.js";
import { cookieLookup, locationLookup, metaLookup, queryLookup, storageLookup } from "./page-lookups.js";
import { envLookup, runtimeLookup, sysLookup } from "./system-lookups.js";

/** The lookups that every file and template can use. */
export const standardLookups = [
  sysLookup,
  envLookup,
  runtimeLookup,
  ctxLookup,
  mapLookup,
  sdLookup,
  eventLookup,
  markerLookup,
  dateLookup,
  lowerLookup,
  upperLookup,
  queryLookup,
  cookieLookup,
  storageLookup,
  metaLookup,
  locationLookup,
];
