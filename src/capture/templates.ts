/** The message for each kind of thing that goes uncaught. */
export const TEMPLATES = { errors: "Uncaught {}", rejections: "Unhandled rejection: {}", csp: "CSP violation: {}" };
