import { getBindings, hasOwnSite } from "../platform.js";
import { attributeOption, type Option } from "./option.js";

/** One of a Worker's bindings, which must have that method. A file gives its name; code may give the binding itself. */
export function bindingOption<Binding extends object>(
  method: keyof Binding & string,
): Option<string | Binding, Binding | undefined> {
  return attributeOption<string | Binding, Binding>("binding", (input) => {
    const binding = (typeof input === "string" ? getBindings()[input.trim()] : input) as Binding | undefined;
    if (binding && typeof binding[method] === "function") return binding;
    throw new Error(
      `${typeof input === "string" ? `"${input}"` : "it"} is not a Worker's binding with a ${method} method${hasOwnSite ? "" : ". Check the Wrangler configuration"}`,
    );
  });
}
