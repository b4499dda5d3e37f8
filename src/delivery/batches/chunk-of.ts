import type { Framing } from "../../core/appending/layout.js";
import { byteLength, type Chunk, total } from "./chunk.js";

/** A chunk of records that did not come one by one. It has no id. */
export function chunkOf(records: Chunk["records"], framing: Framing): Chunk {
  return {
    id: "",
    framing,
    records,
    bytes: total(records, byteLength) + records.length * byteLength(framing.separator),
  };
}
