// The application: all that it knows of logging is in this file.
import { showDashboard } from "./dashboard.js";

const { flush, getLogger } = Logferry;
const log = getLogger("shop.cart");
const element = (id) => document.getElementById(id);

log.info("Page opened");
addEventListener("error", ({ error }) => log.error("Checkout failed", error));

element("log").addEventListener("submit", (event) => {
  event.preventDefault();
  log.log(element("level").value, element("message").value);
});
element("burst").addEventListener("click", () => {
  for (let item = 1; item <= 200; item++) log.info("Priced item {} of 200", item, { sku: `sku-${item}` });
});
element("throw").addEventListener("click", () => {
  throw new TypeError("The cart has no address");
});
element("flood").addEventListener("click", () => {
  for (let row = 1; row <= 1000; row++) log.error("Row {} could not be drawn", row, new RangeError("No such price"));
});
element("reload").addEventListener("click", () => location.reload());

// A network that really comes back fires `online`, which ends the back-off by itself.
showDashboard({ onRestored: flush });
navigator.serviceWorker?.register("service-worker.js");
