import { createServer } from "node:http";
import { createCollector, formatRecord } from "logferry/collector";

createServer(createCollector({ onEvent: (record) => console.log(formatRecord(record)) }));
