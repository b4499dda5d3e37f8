import { status } from "../../api/status.js";
import { encodeText } from "../../platform.js";
import type { SecretHash } from "../../plugins/categories.js";
import { definePlugin } from "../../plugins/define-plugin.js";
import { stringOption } from "../../plugins/option.js";
import { configurationOption } from "../../plugins/structure-options.js";
import { hmacSha256 } from "./hmac-sha256.js";

/** Whoever knows one value and its hash can try short keys until one fits. */
const SHORTEST_KEY = 16;

/** It never quotes the key. */
function faultOf(key: string): string | undefined {
  if (!key) return "it has no key";
  // The text of a lookup is the same for everyone who reads the file.
  if (key.includes("${")) return "its key has a lookup with no value";
  return key.length < SHORTEST_KEY ? `its key has fewer than ${SHORTEST_KEY} characters` : undefined;
}

const toHex = (bytes: Uint8Array): string => bytes.reduce((hex, byte) => hex + (256 + byte).toString(16).slice(1), "");

/** Makes a RedactionPolicy write each secret's HMAC-SHA-256 in place of the mask, so that equal values can be joined. */
export const keyedHash = definePlugin({
  name: "KeyedHash",
  category: "secretHash",
  options: {
    /** Random text of at least 16 characters. Without such a key, the policy writes its mask. */
    key: {
      ...stringOption(),
      // Bytes or an object would come to text that anyone can guess.
      parse(key: string): string | undefined {
        if (typeof key === "string") return key;
        throw new Error(`expected text, but got a value of the type ${typeof key}`);
      },
      secret: true,
    },
    configuration: configurationOption(),
  },
  create({ key = "", configuration }): SecretHash {
    // A secret that is read from a file often ends in a line break.
    const text = key.trim();
    const fault = faultOf(text);
    if (!fault) {
      const hmac = hmacSha256(encodeText(text));
      return { digest: (secret) => toHex(hmac(encodeText(secret))) };
    }
    // Nothing is thrown, even in code: a variable that is not set must not stop the application.
    const warning = `${fault}, so secrets are masked and not hashed. Give it a long random key`;
    if (!configuration.warn) status.warn(`KeyedHash: ${warning}`);
    else if (!configuration.lacksSecrets) configuration.warn(warning);
    return {};
  },
});
