// In the loader's build, this takes the place of src/platform.ts.
import type { Resource, ResourceRequest } from "../../../src/platform.js";
import { fetchResource } from "../../shared/fetch-resource.js";
import { headStarts } from "../loader/head-start.js";

export * from "../index.js";

export function loadResource(request: ResourceRequest): Promise<Resource> {
  const started = headStarts.get(request.url);
  headStarts.delete(request.url);
  return fetchResource(request, { cache: "no-cache" }, started);
}
