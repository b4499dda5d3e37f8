// The parts of the contract that only a browser has.
import type * as Platform from "../../src/platform.js";

export const isHidden: typeof Platform.isHidden = () => false;
export const sendBeacon: typeof Platform.sendBeacon = () => false;
export const openStore: typeof Platform.openStore = () => undefined;
export const tryLock: typeof Platform.tryLock = () => Promise.resolve("absent");
export const shareLock: typeof Platform.shareLock = () => () => undefined;
export const heldLock: typeof Platform.heldLock = () => undefined;
export const openChannel: typeof Platform.openChannel = () => undefined;
export const hasDatabase: typeof Platform.hasDatabase = () => Promise.resolve(false);
export const deleteDatabase: typeof Platform.deleteDatabase = () => Promise.resolve();
export const writeStash: typeof Platform.writeStash = () => false;
export const readStash: typeof Platform.readStash = () => [];
export const requestSync: typeof Platform.requestSync = () => undefined;
export const onSync: typeof Platform.onSync = () => undefined;
export const parentPort: typeof Platform.parentPort = () => undefined;
export const readPage: typeof Platform.readPage = () => undefined;
export const isVisible: typeof Platform.isVisible = () => false;
export const canBeacon: typeof Platform.canBeacon = () => false;
export const postLater: typeof Platform.postLater = () => undefined;
export const prepareSync: typeof Platform.prepareSync = () => () => undefined;
export const pagePath: typeof Platform.pagePath = () => undefined;
export const userAgent: typeof Platform.userAgent = () => undefined;
export const onNavigation: typeof Platform.onNavigation = () => () => undefined;
export const onClick: typeof Platform.onClick = () => () => undefined;
export const onFailedResource: typeof Platform.onFailedResource = () => () => undefined;
export { onFetch as onRequests } from "./requests/watch-fetch.js";
