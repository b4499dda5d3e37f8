import { Level } from "../../api/level.js";
import { reasonOf, setStatusLevel, status } from "../../api/status.js";
import { Configuration, type FileIdentity } from "../../core/hierarchy/configuration.js";
import type { ConfigurationLoad, LoggerContext, Problem } from "../../core/contexts/logger-context.js";
import { attempt } from "../../core/safety/attempt.js";
import { withoutStalling } from "../../core/safety/consumer.js";
import { sleep, waitAtMost, withinTime } from "../../core/safety/time-limit.js";
import { hasOwnSite, onLifecycle, setTimer, waitUntil } from "../../platform.js";
import type { ConfigNode } from "../../plugins/config-node.js";
import { defaultRoot } from "../build/build-configuration.js";
import { factoriesIn } from "../build/create-with-defaults.js";
import { problemAt } from "../build/problem-at.js";
import { isError } from "../build/problems.js";
import { type Attempt, type LoadTools, needsReview, type Refusal } from "./attempt.js";
import { type ConfigFile, type ReadFailure, storeFiles } from "./config-file.js";
import type { EarlyEvents } from "./early-events.js";
import { FETCH_TIMEOUT_MS } from "./fetch-text.js";
import { bestTrees, buildAttempt, type LoadPlan } from "./load-plan.js";
import { sweepSoon } from "./sweep.js";
import { Watcher } from "./watcher.js";

/** How long a slow network is given before the stored configuration is used meanwhile. */
const GRACE_MS = 3000;
const POLL_MS = 10;
/** How long a queue consumer waits for its first read of the files. Each later read gets as much again. */
const CONSUMER_PATIENCE_MS = 2000;

/** The configurations that are in force for want of a good one. */
const standIns = new WeakSet<Configuration>();

function standIn(configuration: Configuration): Configuration {
  standIns.add(configuration);
  return configuration;
}

/** The work of one `configureFrom`: the first load, what stands in while that fails, and the watch for changes. */
export class FileLoad implements ConfigurationLoad {
  isPending = true;
  /** Resolves when something is in force, or it is known that nothing will be for now. */
  readonly whenSettled: Promise<void>;
  problems: readonly Problem[] = [];
  #settle!: () => void;
  #isCancelled = false;
  #round = 0;
  /** The load whose configuration is in force, and which goes on watching until this one replaces it. */
  #previous?: ConfigurationLoad;
  #inForce?: Attempt;
  /** Of the files as they are published now. */
  #refusal?: Refusal;
  #endGrace?: () => void;
  readonly #early?: EarlyEvents;
  readonly #watcher = new Watcher(() => {
    this.#check();
  });

  constructor(
    readonly context: LoggerContext,
    readonly plan: LoadPlan,
  ) {
    this.whenSettled = new Promise((resolve) => (this.#settle = resolve));
    this.#previous = context.load?.giveWay();
    context.load = this;
    if (plan.compiled) {
      this.problems = context.problems;
      this.isPending = false;
    }
    this.#early = plan.holdEvents?.(context, plan.setUp.factories);
    if (this.#early) this.#early.onEvent = this.checkIfDue.bind(this);
    if (!waitUntil) this.#beginGrace();
    this.#check();
  }

  async wait(timeoutMs: number): Promise<void> {
    this.checkIfDue();
    // A Worker's requests cannot share a promise, so there the flag is watched.
    if (!waitUntil) await waitAtMost(timeoutMs, this.whenSettled);
    else for (let left = timeoutMs; left > 0 && this.isPending; left -= POLL_MS) await sleep(POLL_MS);
  }

  checkIfDue(): void {
    this.#watcher.checkIfDue();
  }

  giveWay(): ConfigurationLoad | undefined {
    if ((this.#inForce ?? this.plan.compiled) && !this.#isCancelled) return this;
    const previous = this.#previous;
    this.#previous = undefined;
    this.cancel();
    return previous;
  }

  cancel(): void {
    this.#isCancelled = true;
    this.#watcher.stop();
    this.#previous?.cancel();
    this.#endPending();
  }

  #endPending(): void {
    this.isPending = false;
    this.#endGrace?.();
    this.#settle();
  }

  #beginGrace(): void {
    const useWhatIsKnown = (): void => {
      const known = (this.#early ?? this.plan.compiled) && this.#build();
      if (!known || this.#lacksReview(known)) return;
      this.#adopt(known);
      this.#endPending();
    };
    const cancelTimer = setTimer(useWhatIsKnown, GRACE_MS);
    const stopListening = onLifecycle((event) => {
      if (/hidden|suspending|closing/.test(event)) useWhatIsKnown();
    });
    this.#endGrace = () => {
      cancelTimer();
      stopListening();
    };
  }

  #check(): void {
    const round = ++this.#round;
    // If the request that carries this read is ended, a later one tries again.
    this.#watcher.expire(2 * FETCH_TIMEOUT_MS);
    const refresh = (): Promise<void> =>
      this.#refresh(round).catch((thrown: unknown) => {
        this.#conclude([{ problem: problemAt("configureFrom", {}, reasonOf(thrown)), mayPass: false }]);
      });
    if (waitUntil?.(() => withoutStalling(refresh(), Math.min(round * CONSUMER_PATIENCE_MS, FETCH_TIMEOUT_MS)))) return;
    if (!waitUntil || this.plan.files.every((file) => !file.isRemote)) void refresh();
    else {
      // A Worker cannot fetch at global scope. The first event that is logged in a request does it.
      this.#watcher.expire(0);
      this.#settle();
    }
  }

  async #refresh(round: number): Promise<void> {
    const { files, registry, setUp } = this.plan;
    if (round > 1 && setUp.retry) setUp.whenReady = setUp.retry();
    if (this.plan.needsSettingsFirst) await setUp.whenReady;
    const factories = factoriesIn(registry, setUp.firstFactory);
    const failures = (await Promise.all(files.map((file) => file.read(factories, setUp.firstFactory)))).flatMap(
      (failure) => failure ?? [],
    );
    await setUp.whenReady;
    if (hasOwnSite && failures.length) await this.#prepareStandbys(files.filter((file) => !file.fresh));
    let next = this.#build();
    if (this.#lacksReview(next, failures)) {
      try {
        await withinTime(FETCH_TIMEOUT_MS, this.#tools.loadReview?.() as Promise<void>);
        next = this.#build();
      } catch (thrown) {
        if (next) failures.push({ problem: problemAt(files[0]?.name, {}, reasonOf(thrown)), mayPass: true });
        if (this.#lacksReview(next)) next = undefined;
      }
    }
    if (hasOwnSite && !this.#inForce && next?.built.problems.list.some(({ costs }) => costs))
      await this.#prepareStandbys(files);
    if (round === this.#round) this.#conclude(failures, next);
  }

  async #prepareStandbys(files: readonly ConfigFile[]): Promise<void> {
    for (const file of files) {
      await file.whenStoredIsRead;
      await file.prepareStandby();
    }
  }

  get #tools(): LoadTools {
    return this.plan.registry.tools;
  }

  /** A stored configuration needs none, so that a start with no network waits for nothing. */
  #lacksReview(next: Attempt | undefined, failures: readonly ReadFailure[] = []): boolean {
    const hasProblems = !!next && needsReview(next.built) && this.plan.files.some((file) => file.fresh);
    return !this.#tools.review && (hasProblems || (this.#hasGoodConfiguration && failures.some(({ hash }) => hash)));
  }

  #conclude(failures: readonly ReadFailure[], next?: Attempt): void {
    if (this.#isCancelled) return;
    const { context, plan } = this;
    const mayPass = failures.some((failure) => failure.mayPass);
    const wrong =
      failures.length + plan.setUp.problems.length + (next?.built.problems.list.filter(isError).length ?? 0);
    const isRejected = plan.isStrict && this.isPending && wrong;
    if (next && !isRejected) this.#adopt(next);
    const found = this.#refusal?.problems ?? (next ?? this.#inForce)?.built.problems.list ?? plan.compiled?.problems;
    this.#report([
      ...plan.setUp.problems,
      ...failures.map((failure) => this.#withConsequence(failure)),
      ...(found ?? []),
    ]);
    for (const { hash, problem, file } of isRejected ? [] : failures)
      if (hash && file?.isRemote) this.#reportRefusal(hash, [problem]);
    if (context.configuration === this.#early?.configuration) {
      if (mayPass) this.#early?.showErrors();
      else
        context.setConfiguration(
          standIn(new Configuration({ ...plan.setUp.factories, loggers: [defaultRoot()], isIncomplete: true })),
        );
    }
    const inForce = this.#inForce?.built ?? plan.compiled;
    const monitorMs = inForce?.monitorMs ?? this.#refusal?.refused.built.monitorMs;
    // A corrected file must be able to arrive. A search that found nothing is made again only in a Worker, which lives for days.
    const isWrong = failures.some(({ hash, file }) => hash ?? (!file?.find && file?.url?.startsWith("http")));
    const hasNone = !inForce && (!!waitUntil || isWrong);
    const isStuck = hasNone || (!monitorMs && !!found?.some(({ costs }) => costs === "polling"));
    this.#watcher.plan(monitorMs, mayPass || !!plan.setUp.retry || (isStuck && this.#isPublished));
    this.#endPending();
  }

  /** Text that code gives is part of the program, and is never refused. */
  get #isPublished(): boolean {
    return this.plan.files.some((file) => file.isRemote);
  }

  get #hasGoodConfiguration(): boolean {
    const configuration = this.context.configuration as Configuration;
    return !standIns.has(configuration) && configuration !== this.#early?.configuration;
  }

  #withConsequence({ problem, file }: ReadFailure): Problem {
    let consequence = "The last good configuration is in force";
    if (!this.#hasGoodConfiguration) consequence = "Only errors are logged, to the console";
    else if (this.#inForce && file && !file.fresh && !file.standby) consequence = "The other files are in force";
    return { ...problem, message: `${problem.message} ${consequence}.` };
  }

  /** Builds from the best tree of each file, unless nothing is new, or a part would replace a good configuration. */
  #build(): Attempt | undefined {
    const { files, setUp } = this.plan;
    const [trees, file] = bestTrees(this.plan);
    const isSameAs = (known: Attempt | undefined): boolean =>
      !trees.length || (known?.factories === setUp.factories && trees.every((tree, at) => tree === known.trees[at]));
    if (!trees.length || !isSameAs(this.#refusal?.refused)) this.#refusal = undefined;
    const isPartial = trees.length < files.length && !this.#inForce && this.#hasGoodConfiguration;
    return this.#refusal || isSameAs(this.#inForce) || isPartial ? undefined : this.#buildFrom(trees, file);
  }

  #buildFrom(trees: readonly ConfigNode[], file: FileIdentity): Attempt {
    return buildAttempt(this.context, this.plan, trees, file, () => {
      const again = this.#buildFrom(trees, file);
      this.#putInForce(again);
      if (!this.#refusal) this.#report(again.built.problems.list);
    });
  }

  /** Puts it in force, unless it is refused. */
  #adopt(next: Attempt): void {
    const { files, registry } = this.plan;
    const current = this.#hasGoodConfiguration ? this.context.configuration : undefined;
    const build = this.#inForce ? undefined : this.#buildFrom.bind(this);
    const mayRefuse = this.#isPublished && files.some((file) => file.fresh);
    const refusal = mayRefuse ? this.#tools.review?.refusalOf(next, { files, registry, current, build }) : undefined;
    const chosen = refusal ? refusal.standby : next;
    this.#refusal = refusal;
    if (chosen) this.#putInForce(chosen);
    if (refusal) this.#reportRefusal(next.file.hash, refusal.problems);
    else if (hasOwnSite) storeFiles(files, registry);
  }

  get #mayStore(): boolean {
    return this.plan.files.some((file) => file.whenStoredIsRead !== undefined);
  }

  #reportRefusal(hash: string, problems: readonly Problem[]): void {
    void this.#tools.review?.report(this.context, hash, problems, this.#mayStore);
  }

  #putInForce(next: Attempt): void {
    const { built, configuration } = (this.#inForce = next);
    this.#previous?.cancel();
    this.#previous = undefined;
    setStatusLevel(built.status ?? Level.WARN);
    for (const print of built.printers) attempt("printObject", print);
    if (built.silence) status.warn(built.silence.message);
    built.problems.onProblem = (problem) => {
      this.#report([...this.problems, problem]);
    };
    this.context.setConfiguration(configuration);
    if (hasOwnSite && this.isPending && this.#mayStore) sweepSoon(this.context, this.#tools);
    this.#tools.onInForce?.(this.context);
  }

  /** Prints each problem once, however often a poll finds it again. */
  #report(problems: readonly Problem[]): void {
    const known = new Set(this.problems.map(({ message }) => message));
    this.context.problems = this.problems = problems;
    for (const problem of problems)
      if (!known.has(problem.message)) status[isError(problem) ? "error" : "warn"](problem.message);
  }
}
