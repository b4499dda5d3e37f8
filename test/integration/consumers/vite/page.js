import { configureFrom, getLogger } from "logferry";
import "logferry/viewer";
import serviceWorker from "./service-worker.js?worker&url";

await configureFrom("/log4j2.xml", { onError: "throw" });
getLogger("shop").info("Hello from {}", "a page");
await navigator.serviceWorker.register(serviceWorker);
