/** Something wrong with a configuration. The message names the place too. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  /** `warning` if the configuration does what it would in Log4j all the same, and the mistake costs nothing. */
  readonly severity?: "error" | "warning";
  /**
   * What the mistake would cost, if that gets a published file refused. For `level`, the file is refused only where some
   * logger would then log less than it does.
   */
  readonly costs?: "destination" | "policy" | "polling" | "level";
}
