import type { Appender } from "../../core/appending/appender.js";
import type { Transport } from "../../delivery/sending/transport.js";
import { hasOwnSite } from "../../platform.js";
import {
  definePlugin,
  type Inputs,
  type Options,
  type Outputs,
  type Plugin,
  type WithCommon,
} from "../../plugins/define-plugin.js";
import { collectorUrlOption, lacksSite } from "../../plugins/url-option.js";
import { type DeliveringAppender, deliveringAppender } from "./delivering-appender.js";
import { deliveryOptions } from "./delivery-options.js";
import { sitelessAppender } from "./siteless-appender.js";

type AllOptions<Declared> = WithCommon<"appender", Declared & Omit<typeof deliveryOptions, keyof Declared>>;

/**
 * Declares an appender that sends through a Transport. It has Fetch's options for the layout, the queue, batches and
 * the owner, and all of Fetch's promises.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a plugin without options
export function defineDeliveringAppender<Declared extends Options = {}>(declared: {
  /** What a file calls it. */
  readonly name: string;
  /** Further names for it. */
  readonly aliases?: readonly string[];
  /** Its own options. Declaring one of Fetch's again, such as `batchSize`, changes its default. */
  readonly options?: Declared;
  /** It must not connect yet, since the configuration may never come into force. */
  readonly create: (options: Outputs<AllOptions<Declared>>) => Transport;
}): Plugin<Inputs<AllOptions<Declared>>, DeliveringAppender & Appender> {
  const options: Options = { ...deliveryOptions, ...declared.options };
  // Code that is written for a page may also run on a server, where its relative URL leads nowhere.
  const takesUrl = !hasOwnSite && options.url?.type === "url";
  return definePlugin({
    ...declared,
    category: "appender",
    options: takesUrl ? { ...options, url: collectorUrlOption(options.url as never) } : options,
    create(values: Record<string, unknown>) {
      if (takesUrl && typeof values.url === "string" && lacksSite(values.url)) return sitelessAppender(values.url);
      return deliveringAppender(values as never, declared.create(values as never));
    },
  });
}
