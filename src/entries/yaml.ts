export { yamlConfigurationFactory } from "../config/formats/yaml-factory.js";
