import { reasonOf } from "../../api/status.js";
import { importAfresh } from "../formats/import-afresh.js";
import { Unreachable } from "../load/fetch-text.js";

/** A failure is of the kind that a load tries again. */
export async function fetchPart<Module>(part: () => Promise<Module>): Promise<Module> {
  try {
    const module = await part().catch(importAfresh<Module>);
    // Vite gives nothing if the application has handled the failure.
    if (module) return module;
    throw new Error("it did not arrive");
  } catch (thrown) {
    throw new Unreachable(`a part that it needs could not be loaded (${reasonOf(thrown)})`);
  }
}
