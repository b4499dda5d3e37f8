import { createConsole } from "../../../appenders/create-console.js";
import { prepared } from "./prepared.js";

/** `<Console>`. */
export const preparedConsole = prepared("Console", "appender", createConsole);
