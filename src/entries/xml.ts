export { xmlConfigurationFactory } from "../config/formats/xml-factory.js";
