// For Node and Deno. The argument is the URL of a configuration.
import { configureFrom, getLogger } from "logferry";

await configureFrom(process.argv[2], { onError: "throw" });
getLogger("shop").info("Hello from {}", "import");
