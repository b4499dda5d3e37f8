import type { Data, Values } from "../api/values/value.js";
import type { AutoContext } from "../core/hierarchy/configuration.js";
import { pagePath, userAgent } from "../platform.js";
import { definePlugin } from "../plugins/define-plugin.js";
import { nameOption } from "../plugins/option.js";
import { configurationOption } from "../plugins/structure-options.js";
import { type Moment, momentNow } from "./moment.js";
import { IDLE_MS, openSession } from "./session.js";
import { withSpan } from "./trace.js";

/** Adds to each event's context the service, the session, the page, the browser and the active span, by OpenTelemetry's names, and the file's hash. */
export const autoContext = definePlugin({
  name: "AutoContext",
  category: "autoContext",
  options: {
    /** `service.name`, which OtlpLayout also puts in the resource. */
    service: nameOption(),
    /** `service.version`, likewise. */
    version: nameOption(),
    configuration: configurationOption(),
  },
  create({ service, version, configuration: { file } }): AutoContext {
    const agent = userAgent();
    const session = pagePath() === undefined ? undefined : openSession();

    function add(context: Data, moment: Moment, hasSession: boolean): Data {
      const own: Record<string, unknown> = {};
      if (service) own["service.name"] = service;
      if (version) own["service.version"] = version;
      if (file) own["logferry.config"] = file.hash;
      if (hasSession && session) own["session.id"] = session.id;
      if (typeof moment.path === "string") own["url.path"] = moment.path.replace(/;[^/]*/g, "");
      if (agent) own["user_agent.original"] = agent;
      return withSpan({ ...own, ...context }, moment);
    }

    return {
      current: () => add({}, momentNow(), true) as Values,
      inject: (data) => add(data, momentNow(), true),
      complete: (event) => ({
        ...event,
        // What an earlier visit stashed may be of a session that has ended.
        context: add(event.context, event.moment ?? {}, Date.now() - event.time < IDLE_MS) as Values,
      }),
    };
  },
});
