import type { LogEvent } from "../core/events/log-event.js";
import type { Template } from "../plugins/configuration-access.js";
import { attributeOption, type Option } from "../plugins/option.js";
import { templateFor } from "./template-for.js";

type TemplateInput = string | ((event: LogEvent) => string | undefined);

/** Text whose lookups run for each event. Code may give a function instead. */
export function templateOption(): Option<TemplateInput, Template | undefined> {
  const option = attributeOption<TemplateInput, Template>(
    "template",
    (input: TemplateInput, configuration): Template => {
      return typeof input === "string" ? templateFor(input, configuration) : (event) => input(event as LogEvent) ?? "";
    },
  );
  return { ...option, keepsMarks: true };
}
