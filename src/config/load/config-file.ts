import { reasonOf } from "../../api/status.js";
import { fingerprint } from "../../core/safety/fingerprint.js";
import type { Problem } from "../../core/contexts/logger-context.js";
import { withoutSecrets } from "../../core/safety/secrets.js";
import { TimeIsUp, waitAtMost, withinTime } from "../../core/safety/time-limit.js";
import { hasOwnSite, openStore, resolveUrl } from "../../platform.js";
import type { ConfigurationFactory } from "../../plugins/categories.js";
import type { ConfigNode, Position } from "../../plugins/config-node.js";
import type { PluginRegistry } from "../build/plugin-registry.js";
import { problemAt } from "../build/problem-at.js";
import type { FindFile, StrippedTree } from "../build/tools.js";
import { decodeFile } from "../formats/decode-file.js";
import { cleanTree, parseFile } from "../formats/parse-file.js";
import { FETCH_TIMEOUT_MS, type Fetched, fetchText, Unreachable } from "./fetch-text.js";
import { readStoredTree, type StoredTree, storeTree } from "./stored-trees.js";

/** How long a fetched file waits to learn whether its tree is stored already. */
const STORAGE_WAIT_MS = 1000;

/** A URL, or on Deno and Node a path; the same with its type; or the file's content. */
export type FileSource =
  | string
  | { readonly href: string }
  | { readonly url: string | { readonly href: string }; readonly type?: string }
  | { readonly text: string | Uint8Array | ArrayBuffer; readonly type?: string; readonly name?: string };

/** A file, or a function that gives one and is called again whenever the file is looked at for changes. */
export type ConfigSource = FileSource | (() => FileSource | PromiseLike<FileSource>);

export interface ReadFailure {
  readonly problem: Problem;
  readonly mayPass: boolean;
  readonly file?: ConfigFile;
  /** Set if the file came, and is what is wrong. */
  readonly hash?: string;
}

/** One file of a configuration, with the last good tree that it gave. */
export class ConfigFile {
  /** What problems call it. */
  name = "the configuration's function";
  url?: string;
  /** From this visit. */
  fresh?: ConfigNode;
  /** Of the text that `fresh` was read from. */
  hash?: string;
  /** From an earlier visit, once storage has answered. */
  stored?: StoredTree;
  /** The stored tree, once the parts that it needs are here. */
  standby?: ConfigNode;
  whenStoredIsRead?: Promise<unknown>;
  /** Whether the latest read had an answer that was of no use. */
  isFaulty = false;
  #content?: string | Uint8Array;
  #type?: string;
  #fingerprint?: string;
  /** Of the text that the latest read got. */
  #latestHash?: string;
  /** Where the last good tree was fetched. */
  #last?: Omit<Fetched, "text">;
  #storageKey?: string;

  constructor(
    readonly source: ConfigSource,
    /** Gives the key under which a browser stores the file of a URL. Without it, none is stored. */
    readonly keyOf: ((url: string) => string) | undefined,
    /** Loads the parts that a tree needs, where they come on demand. */
    readonly prepare: (tree: ConfigNode) => Promise<void> | undefined,
    /** Fetches in place of `fetchText`. `url` stands for whichever file it finds, in storage and in the names of queues. */
    readonly find?: FindFile,
  ) {
    if (typeof source !== "function") this.#adopt(source);
  }

  /** Whether reading it takes a request, or may. */
  get isRemote(): boolean {
    return typeof this.source === "function" || !!this.url;
  }

  get storedHash(): string | undefined {
    return this.stored?.hash ?? this.stored?.fingerprint;
  }

  #adopt(source: FileSource): void {
    const previousUrl = this.url;
    this.url = this.#content = undefined;
    const {
      url = source,
      text,
      type,
      name,
    } = Object(source) as {
      url?: string;
      text?: string | Uint8Array | ArrayBuffer | null;
      type?: string;
      name?: string;
    };
    this.#type = type;
    if (text === null) throw new Error("its text is null");
    if (text !== undefined) {
      this.#content = typeof text === "string" || ArrayBuffer.isView(text) ? text : new Uint8Array(text);
      this.name = name ?? `configuration${type ? `.${type}` : ""}`;
      return;
    }
    const given = (Object(url) as { href?: unknown }).href ?? url;
    if (typeof given !== "string" || !given.trim()) throw new Error("a file must be a URL, { url } or { text, type }");
    try {
      this.url = resolveUrl(given).href;
    } catch {
      // Reported when it is read.
    }
    this.name = withoutSecrets(this.url ?? given);
    if (this.url === previousUrl) return;
    this.#last = this.#fingerprint = undefined;
    if (!hasOwnSite || !this.url || !this.keyOf || !openStore("configuration")) return;
    this.#storageKey = this.keyOf(this.url);
    this.whenStoredIsRead = readStoredTree(this.#storageKey, this.name).then((stored) => {
      this.stored = stored;
      void this.prepareStandby();
    });
  }

  async prepareStandby(): Promise<void> {
    const tree = this.stored?.tree;
    try {
      const loading = tree && this.prepare(tree);
      if (loading) await this.#inTime(loading);
      // It may have been found out of date meanwhile.
      this.standby = this.stored && tree;
    } catch {
      // The next read that fails tries again.
    }
  }

  /** Brings `fresh` up to date, or says why it could not. `first` names a factory that is asked out of its turn. */
  async read(factories: readonly ConfigurationFactory[], first = ""): Promise<ReadFailure | undefined> {
    try {
      await this.#read(factories, first);
      return undefined;
    } catch (thrown) {
      const flags = Object(thrown) as { mayPass?: boolean; isPage?: boolean };
      // A page from the network may be a captive portal's, and so may a part that never comes.
      const isPortal = thrown instanceof TimeIsUp || (!!flags.isPage && !!this.url?.startsWith("http"));
      const mayPass = thrown instanceof Unreachable || flags.mayPass === true || isPortal;
      this.isFaulty = !(thrown instanceof Unreachable);
      const problem = problemAt(this.name, positionOf(thrown), reasonOf(thrown));
      return { problem, mayPass, file: this, hash: mayPass ? undefined : this.#latestHash };
    }
  }

  async #read(factories: readonly ConfigurationFactory[], first: string): Promise<void> {
    const { source } = this;
    this.#latestHash = undefined;
    if (typeof source === "function") {
      const given = Promise.resolve().then(source);
      this.#adopt(
        await withinTime(FETCH_TIMEOUT_MS, given).catch((thrown: unknown) => {
          throw new Unreachable(`it failed (${withoutSecrets(reasonOf(thrown))})`);
        }),
      );
    }
    if (!this.url && this.#content === undefined)
      throw new Error("it is not a URL. Give the whole URL, or { text, type }");
    const fetched: Fetched | undefined = this.url
      ? await (this.find?.(this.url, factories, this.#last) ?? fetchText(this.url, this.#last?.validators))
      : { url: "", text: decodeFile(this.#content ?? "") };
    if (!fetched) return;
    if (this.url) this.name = withoutSecrets(fetched.url);
    // Another factory may make another tree of the same text.
    const print = fingerprint(first + fetched.text);
    const hash = (this.#latestHash = fingerprint(fetched.text));
    if (print !== this.#fingerprint || !this.fresh) {
      if (hasOwnSite && this.whenStoredIsRead) await waitAtMost(STORAGE_WAIT_MS, this.whenStoredIsRead);
      const hints = { type: this.#type, extension: this.url && /\.(\w+)$/.exec(this.name)?.[1] };
      const tree =
        hasOwnSite && this.stored?.isWhole && this.stored.fingerprint === print
          ? cleanTree(this.stored.tree, this.name)
          : await this.#inTime(parseFile(fetched.text, this.name, hints, factories));
      const loading = this.prepare(tree);
      if (loading) await this.#inTime(loading);
      this.fresh = tree;
      this.hash = hash;
      this.#fingerprint = print;
    }
    // A deploy may give an unchanged file a new tag.
    this.#last = { url: fetched.url, validators: fetched.validators };
  }

  /** A Worker has no timer at global scope, where it may be given text. */
  #inTime<T>(work: Promise<T>): Promise<T> {
    return this.url ? withinTime(FETCH_TIMEOUT_MS, work) : work;
  }

  /** Keeps the fresh tree for a visit that has no network. */
  store(stripped: StrippedTree): void {
    const { stored } = this;
    const print = this.#fingerprint;
    if (
      !hasOwnSite ||
      !this.#storageKey ||
      !print ||
      (print === stored?.fingerprint && stored.isWhole && stripped.isWhole)
    )
      return;
    this.stored = { fingerprint: print, hash: this.hash, ...stripped };
    void storeTree(this.#storageKey, this.stored);
  }
}

/** One file may define what a secret in another is made of, so they are stored only when all are at hand. */
export function storeFiles(files: readonly ConfigFile[], registry: PluginRegistry): void {
  const trees = files.flatMap((file) => file.fresh ?? []);
  if (trees.length < files.length || !files.some((file) => file.whenStoredIsRead !== undefined)) return;
  // Where that tool comes on demand, it is here if a file may have a secret.
  const all = registry.tools.stripSecrets?.(trees, registry) ?? trees.map((tree) => ({ tree, isWhole: true }));
  for (const [at, stripped] of all.entries()) files[at]?.store(stripped);
}

/** Safari gives every error the line and column of the code that made it, and a `sourceURL` with them. */
export function positionOf(thrown: unknown): Position {
  const { line, column, sourceURL, isLocated } = Object(thrown) as Position & {
    sourceURL?: string;
    isLocated?: boolean;
  };
  return typeof line === "number" && (isLocated ?? !sourceURL) ? { line, column } : {};
}
