import { countOption, definePlugin, Level, loggerConfigArguments, LoggerConfig, loggerConfigOptions } from "logferry";

class QuietLoggerConfig extends LoggerConfig {
  #recent = [];
  #keep;

  constructor({ keep, ...options }) {
    super(...loggerConfigArguments(options));
    this.#keep = keep;
  }

  log(event) {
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
  options: { ...loggerConfigOptions, keep: countOption(10) },
  create: (options) => new QuietLoggerConfig(options),
});
