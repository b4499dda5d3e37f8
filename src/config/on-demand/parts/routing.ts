export { idlePurgePolicy, route, routes } from "../../../appenders/routing/routes.js";
export { routingAppender } from "../../../appenders/routing/routing-appender.js";
