// What tools need to know of configuration files. It is an entry of its own, so that no page carries it.
export {
  type Compilation,
  compileConfiguration,
  type CompileOptions,
} from "../inspect/compile/compile-configuration.js";
export {
  type AppenderDescription,
  type ConfigurationDescription,
  describeConfiguration,
  type DescribedFile,
  type DescribedProblem,
  type DescribeOptions,
  type LoggerDescription,
} from "../inspect/describe-configuration.js";
export { type AttributeDescription, describeElements, type ElementDescription } from "../inspect/describe-elements.js";
export type { Runtime, Surroundings } from "../inspect/surroundings.js";
