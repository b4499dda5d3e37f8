import { shared } from "./shared-state.js";

/** A tag on an event. A marker also counts as each of its ancestors. */
export interface Marker {
  readonly name: string;
  readonly parents: readonly Marker[];
  /** Adds parents, ignoring any that is already an ancestor or that would make a cycle. */
  addParents(...parents: Marker[]): Marker;
  /** Whether this is that marker or descends from it. */
  isInstanceOf(marker: Marker | string): boolean;
  /** Its name, then its parents in brackets. */
  toString(): string;
}

/** The name of the marker on a captured event that the runtime has put on the console itself. */
export const PRINTED = "PRINTED";

/** @internal */
export class NamedMarker implements Marker {
  readonly parents: Marker[] = [];

  constructor(readonly name: string) {}

  addParents(...parents: Marker[]): Marker {
    for (const parent of parents) {
      if (!this.isInstanceOf(parent) && !parent.isInstanceOf(this)) this.parents.push(parent);
    }
    return this;
  }

  isInstanceOf(marker: Marker | string): boolean {
    const name = typeof marker === "string" ? marker : marker.name;
    return this.name === name || this.parents.some((parent) => parent.isInstanceOf(name));
  }

  toString(): string {
    return this.parents.length ? `${this.name}[ ${this.parents.map(String).join(", ")} ]` : this.name;
  }
}

/** @internal */
export const knownMarkers = (): Map<string, Marker> => shared("markers", () => new Map<string, Marker>());

/** The realm's one marker of that name. */
export function getMarker(name: string): Marker {
  const markers = knownMarkers();
  let marker = markers.get(name);
  if (!marker) markers.set(name, (marker = new NamedMarker(name)));
  return marker;
}

export function isMarker(value: unknown): value is Marker {
  try {
    return typeof value === "object" && typeof (value as Partial<Marker> | null)?.isInstanceOf === "function";
  } catch {
    // A revoked proxy.
    return false;
  }
}
