import { configureFrom, getLogger } from "logferry";
import "logferry/viewer";

await configureFrom("/log4j2.xml", { onError: "throw" });
getLogger("shop").info("Hello from {}", "a page");
