import { realm } from "../realm.js";

export const pagePath = (): string | undefined => realm.document && realm.location?.pathname;
