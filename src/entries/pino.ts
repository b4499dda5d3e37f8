export { pinoCompatible, type PinoLogger, type PinoOptions } from "../integrations/pino-compatible.js";
