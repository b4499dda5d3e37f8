// The types of imports that the plugins for bundlers compile.

/** A configuration in XML, compiled. */
declare module "*.xml" {
  const configuration: import("logferry").CompiledConfiguration;
  export default configuration;
}

/** A configuration in YAML, compiled. */
declare module "*.yaml" {
  const configuration: import("logferry").CompiledConfiguration;
  export default configuration;
}

/** A configuration in YAML, compiled. */
declare module "*.yml" {
  const configuration: import("logferry").CompiledConfiguration;
  export default configuration;
}

/** A configuration in properties, compiled. */
declare module "*.properties" {
  const configuration: import("logferry").CompiledConfiguration;
  export default configuration;
}

/** A configuration of any name and format, compiled. JSON needs this, since TypeScript reads JSON itself. */
declare module "*?logferry" {
  const configuration: import("logferry").CompiledConfiguration;
  export default configuration;
}
