// In a .cts file, this compiles to require().
import { getLogger, type Logger } from "logferry";

export const log: Logger = getLogger("shop");
