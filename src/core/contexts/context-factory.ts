import { type FlushReport, type LoggerContextFactory, type LoggerOrigin, type LoggerSink } from "../../api/binding.js";
import { fallbackSink } from "../../api/fallback-sink.js";
import type { LevelInput } from "../../api/level.js";
import { API_VERSION, registerProvider } from "../../api/provider.js";
import { shared } from "../../api/shared-state.js";
import { losses } from "../safety/losses.js";
import { attempt } from "../safety/attempt.js";
import type { Scope } from "./context-selector.js";
import { LoggerContext, sumReports } from "./logger-context.js";
import { createModuleSelector } from "./default-selector.js";
import { perCallSink } from "./per-call-sink.js";

/** The built-in provider: it finds each logger's context through the selector. */
class ContextFactory implements LoggerContextFactory {
  selector = createModuleSelector();
  readonly #create = (name: string): LoggerContext => new LoggerContext(name, () => this.selector.dispatcher);
  readonly #common = this.#create("");

  claim(scope: Scope | undefined): LoggerContext {
    return (scope === undefined ? undefined : this.selector.claim(scope, this.#create)) ?? this.#common;
  }

  getSink(name: string, origin: LoggerOrigin): LoggerSink {
    const select = (): LoggerSink => {
      const context = attempt("The context selector", () => this.selector.select(origin));
      return context?.getSink(name) ?? this.#common.getSink(name) ?? fallbackSink(name);
    };
    return this.selector.perCall ? perCallSink(select) : select();
  }

  flush(timeout: number): Promise<FlushReport> {
    return this.#report((context) => context.flush({ timeout }));
  }

  async shutdown(timeout: number): Promise<FlushReport> {
    const report = await this.#report((context) => context.shutdown({ timeout }));
    losses.count = 0;
    return report;
  }

  async #report(ask: (context: LoggerContext) => Promise<FlushReport>): Promise<FlushReport> {
    const reports = await Promise.all([this.#common, ...this.selector.contexts()].map(ask));
    return sumReports([...reports, { queued: 0, dropped: losses.count }]);
  }
}

/** Registers the built-in provider on first use, so that a library that only logs does not bundle it. */
export function contextFactory(): ContextFactory {
  return shared("contextFactory", () => {
    const factory = new ContextFactory();
    registerProvider({ name: "logferry", priority: 10, apiVersions: [API_VERSION], factory });
    return factory;
  });
}

/** The context that `configure` sets up for that scope, or the realm's own. */
export function getContext(scope?: Scope): LoggerContext {
  return contextFactory().claim(scope);
}

/** Sets a logger's level in the realm's own context, until the next configuration. `""` is the root. */
export function setLevel(name: string, level: LevelInput | undefined): void {
  getContext().setLevel(name, level);
}
