import type { Layout } from "../../core/appending/layout.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { nameOption } from "../../plugins/option.js";
import { readBulkAnswer } from "./bulk-protocol.js";
import { ecsLine, ecsOptions } from "./ecs-layout.js";

/** EcsLayout's documents for `_bulk` of Elasticsearch or OpenSearch, each with its event's id as `_id`. */
export const elasticsearchLayout = definePlugin({
  name: "ElasticsearchLayout",
  category: "layout",
  options: {
    /** The index or data stream, if the URL does not name one. */
    index: nameOption(),
    ...ecsOptions,
  },
  create: ({ index, ...options }): Layout<string> => ({
    readAnswer: readBulkAnswer,
    contentType: "application/x-ndjson",
    // A data stream takes no other action, and this one never stores an id twice.
    format: (event) => `${JSON.stringify({ create: { _index: index, _id: event.id } })}\n${ecsLine(event, options)}`,
  }),
});
