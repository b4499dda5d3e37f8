import { configureFrom, flush, getLogger } from "logferry";
import { xmlConfigurationFactory } from "logferry/xml";

async function greet() {
  await configureFrom("/log4j2.xml", { plugins: [xmlConfigurationFactory], onError: "throw" });
  getLogger("shop").info("Hello from {}", "a service worker");
  await flush();
}

self.addEventListener("install", (event) => event.waitUntil(greet()));
