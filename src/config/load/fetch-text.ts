import { reasonOf } from "../../api/status.js";
import { withoutSecrets } from "../../core/safety/secrets.js";
import { loadResource } from "../../platform.js";
import { decodeFile } from "../formats/decode-file.js";
import { MAX_FILE_BYTES, TOO_LARGE } from "../formats/check-text.js";

export const FETCH_TIMEOUT_MS = 10_000;

/** A failure that may be gone at the next try. */
export class Unreachable extends Error {}

type Validators = Readonly<Record<string, string>>;

export interface Fetched {
  readonly url: string;
  readonly text: string;
  readonly validators?: Validators;
}

/** Fetches a file's text. Undefined means that it has not changed since `validators` were given. */
export async function fetchText(url: string, validators?: Validators): Promise<Fetched | undefined> {
  const resource = await loadResource({ url, validators, timeoutMs: FETCH_TIMEOUT_MS, maxBytes: MAX_FILE_BYTES }).catch(
    (thrown: unknown) => {
      const Kind = url.startsWith("file:") ? Error : Unreachable;
      throw new Kind(`it could not be fetched (${withoutSecrets(reasonOf(thrown))})`);
    },
  );
  const { status } = resource;
  if (status === 304 && validators) return undefined;
  if (status === 200) return { ...resource, url, text: decodeFile(resource.bytes) };
  if (status === 413) throw new Error(TOO_LARGE);
  if (url.startsWith("file:")) throw new Error("there is no such file. Check the path");
  if (status >= 500 || status === 408 || status === 429) throw new Unreachable(`the server answered ${status}`);
  // A captive portal or a firewall may be what forbids it.
  throw new (status === 403 || status === 407 ? Unreachable : Error)(`the server answered ${status}. Check the URL`);
}
