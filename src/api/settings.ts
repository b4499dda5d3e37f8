import { getEnv } from "../platform.js";
import { properties } from "./properties.js";

/** The first log call gets here, and compiling a regular expression would take longer than the loop. */
function variableFor(name: string): string {
  let variable = "";
  for (const letter of name) variable += letter >= "A" && letter <= "Z" ? `_${letter}` : letter;
  return variable.toUpperCase();
}

/**
 * One of the library's own settings. `messageFactory` is found as `logferry.messageFactory`, `log4j2.messageFactory`
 * or `Log4jMessageFactory`, then in the environment as `LOGFERRY_MESSAGE_FACTORY` or `LOG4J_MESSAGE_FACTORY`.
 */
export function getSetting(name: string, overrides: Iterable<readonly [string, string]> = []): string | undefined {
  // A build that has no environment can so leave it out.
  const variable = /* @__PURE__ */ variableFor(name);
  const found = [...overrides, ...properties].find(([key]) =>
    new RegExp(`^(logferry|log4j2?)${name}$`, "i").test(key.replace(/[-._]/g, "")),
  );
  return (found?.[1] ?? getEnv(`LOGFERRY_${variable}`) ?? getEnv(`LOG4J_${variable}`))?.trim();
}
