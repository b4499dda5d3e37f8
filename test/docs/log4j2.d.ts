// What `logferry compile` writes beside the module that the samples import.
declare const configuration: import("logferry").CompiledConfiguration;
export default configuration;
