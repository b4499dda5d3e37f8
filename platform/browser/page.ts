// The parts of the contract that only a browser has.
export { onSync, prepareSync, requestSync } from "./page/background-sync.js";
export { canBeacon, sendBeacon } from "./page/beacon.js";
export { parentPort } from "./page/parent-port.js";
export { postLater } from "./page/post-later.js";
export { readPage } from "./page/read-page.js";
export { tryLock } from "./storage/lock.js";
export { shareLock } from "./storage/share-lock.js";
export { heldLock, openChannel } from "./storage/channel.js";
export { deleteDatabase, hasDatabase } from "./storage/database.js";
export { readStash, writeStash } from "./storage/stash.js";
export { openStore } from "./storage/store.js";
export { onClick, onFailedResource, onNavigation } from "./page/activity.js";
export { pagePath } from "./page/page-path.js";
export { userAgent } from "./page/user-agent.js";
export { onRequests } from "./page/watch-xhr.js";
