import { templateInCode } from "../../../src/lookups/template-in-code.js";
import { inCode } from "./template-for.js";

export * from "../../../src/entries/index.js";

inCode.template = templateInCode;
