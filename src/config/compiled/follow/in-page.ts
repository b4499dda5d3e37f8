// Follows a published file in a page, which loads the reader only when there is something to read.
import { reasonOf } from "../../../api/status.js";
import type { ConfigurationLoad } from "../../../core/contexts/logger-context.js";
import { fingerprint } from "../../../core/safety/fingerprint.js";
import { withoutSecrets } from "../../../core/safety/secrets.js";
import { mayOpenDatabase } from "../../../core/consent/storage-hold.js";
import { withinTime } from "../../../core/safety/time-limit.js";
import { openStore, setTimer } from "../../../platform.js";
import { problemAt } from "../../build/problem-at.js";
import type { CompiledConfiguration } from "../../compiled-configuration.js";
import { checkText } from "../../formats/check-text.js";
import { FETCH_TIMEOUT_MS, type Fetched, fetchText, Unreachable } from "../../load/fetch-text.js";
import { Watcher } from "../../load/watcher.js";
import { fetchPart } from "../../on-demand/fetch-part.js";
import { printProblem } from "../start.js";
import { followedBy, type FollowedFile, type Following, forgetStored } from "./followed-file.js";

/** How long the network is given before a stored copy is looked for. The reader then gives it its usual time. */
const GRACE_MS = 1000;

function compareHashes(following: Following): void {
  const { context, url, hash, storageKey, problems } = following;
  let isCancelled = false;
  let isConfirmed = false;
  let failure: string | undefined;

  async function startReader(fetched?: Fetched): Promise<void> {
    const { readOnDemand } = await withinTime(
      FETCH_TIMEOUT_MS,
      fetchPart(() => import("./on-demand.js")),
    );
    // A later `configureFrom` may be under way, which this must not replace.
    if (context.load !== load) return;
    load.cancel();
    context.load = undefined;
    readOnDemand(following, fetched);
  }

  async function useStored(): Promise<void> {
    try {
      const stored =
        storageKey &&
        (await mayOpenDatabase()) &&
        ((await openStore("configuration")?.get(storageKey)) as { fingerprint: string } | undefined);
      if (stored && stored.fingerprint !== hash && !isConfirmed) await startReader();
    } catch {
      // The compiled file stays, and the next failure tries again.
    }
  }

  async function check(): Promise<void> {
    const cancelGrace = setTimer(() => void useStored(), GRACE_MS);
    let mayPass = false;
    let fetched: Fetched | undefined;
    watcher.stop();
    try {
      // Without validators, there is always a text.
      fetched = (await fetchText(url).finally(cancelGrace)) ?? { url, text: "" };
      // A host may answer with its index page for a file that was never published.
      if (fetched.text.trim()) checkText(fetched.text);
      if (fingerprint(fetched.text) !== hash) await startReader(fetched);
      else if (!isCancelled) {
        if (!isConfirmed) forgetStored(following);
        isConfirmed = true;
        context.problems = problems;
        failure = undefined;
      }
    } catch (thrown) {
      mayPass = !!fetched || thrown instanceof Unreachable;
      const { message } = problemAt(withoutSecrets(url), {}, reasonOf(thrown));
      const problem = { message: `${message} The last good configuration is in force.` };
      if (isCancelled) return;
      context.problems = [problem, ...problems];
      if (failure !== message) printProblem(problem);
      failure = message;
      await useStored();
    }
    if (!isCancelled) watcher.plan(following.monitorMs, mayPass);
  }

  const watcher = new Watcher(() => void check());
  const load: ConfigurationLoad = {
    isPending: false,
    wait: () => Promise.resolve(),
    checkIfDue: () => undefined,
    giveWay: () => (isCancelled ? undefined : load),
    cancel() {
      isCancelled = true;
      watcher.stop();
    },
  };
  context.load = load;
  void check();
}

/** Puts a compiled file in force, and then whatever other text is published at its URL. */
export const follow = (file: FollowedFile): CompiledConfiguration => followedBy(file, compareHashes);

export { follow as followJson, follow as followProperties, follow as followXml, follow as followYaml };
