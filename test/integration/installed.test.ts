// The suites share this one file, so that the package is packed and installed once.
import { withServer } from "../runtimes/support.js";
import { withProject } from "./support/project.js";
import "./suites/contents.js";
import "./suites/lazy.js";
import "./suites/linters.js";
import "./suites/types.js";
import "./suites/servers.js";
import "./suites/browsers.js";
import "./suites/plugin-package.js";

withProject();
withServer();
