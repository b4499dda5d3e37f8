import { realm } from "../realm.js";

export const userAgent = (): string | undefined => realm.navigator?.userAgent;
