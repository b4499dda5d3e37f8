import {
  countOption,
  definePlugin,
  Level,
  loggerConfigArguments,
  LoggerConfig,
  loggerConfigOptions,
  type LogEvent,
  type Outputs,
} from "logferry";

const options = { ...loggerConfigOptions, keep: countOption(10) };

class QuietLoggerConfig extends LoggerConfig {
  #recent: LogEvent[] = [];
  #keep: number;

  constructor({ keep, ...standard }: Outputs<typeof options>) {
    super(...loggerConfigArguments(standard));
    this.#keep = keep;
  }

  override log(event: LogEvent) {
    if (!event.level.isAtLeast(Level.ERROR)) {
      this.#recent = [...this.#recent, event].slice(-this.#keep);
      return;
    }
    for (const one of [...this.#recent.splice(0), event]) super.log(one);
  }
}

/** Says nothing until there is an error, and then also gives the events that led up to it. */
export const quietLogger = definePlugin({
  name: "QuietLogger",
  category: "logger",
  options,
  create: (given): LoggerConfig => new QuietLoggerConfig(given),
});
