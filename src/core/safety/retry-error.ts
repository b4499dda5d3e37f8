/** The name of the error with which a Background Sync asks for another try. Chromium reports it as unhandled. */
export const RETRY_ERROR = "LogferryRetry";
