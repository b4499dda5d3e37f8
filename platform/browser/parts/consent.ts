// The part for a page that erases, or whose hold reaches its workers.
export { erase } from "../../../src/delivery/consent/erase.js";
export { shareHold } from "../../../src/delivery/consent/share-hold.js";
