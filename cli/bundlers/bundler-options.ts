/** The options of the plugins for Vite, Rollup, webpack and esbuild. Paths are relative to the project's root. */
export interface BundlerOptions {
  /** Where the file is published. The application then follows changes to it. Without it, the configuration is fixed. */
  readonly url?: string;
  /** False keeps the build from putting the file at `url`, when that is a path on the site. */
  readonly publish?: boolean;
  /** Paths of modules that export plugins of your own. The build runs them. */
  readonly plugins?: readonly string[];
  /** Further elements that the published file may name in a Worker or a service worker, such as `BurstFilter`. */
  readonly include?: readonly string[];
  /** Where the bundle runs. Without it, that is worked out from the build. */
  readonly runtime?: "browser" | "service-worker" | "workerd" | "deno" | "node";
  /** Every event's `service.version`, unless it has one, and the value of `${sys:release}`. */
  readonly release?: string;
  /** A folder for hidden source maps, which are then kept out of the site. Give it to `--maps`. */
  readonly maps?: string;
  /** Whether a warning fails the build too. */
  readonly strict?: boolean;
  /** Values of `${sys:name}` for the check. They are not written to the bundle. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Likewise, values of other lookups, by names such as `env:STAGE`. */
  readonly lookups?: Readonly<Record<string, string>>;
}
