import { getLogger } from "logferry";
import { withLogging } from "logferry/workers";

export default withLogging(
  {
    async fetch() {
      // The request's context outlives this only in the build for Workers.
      await Promise.resolve();
      getLogger("shop").info("Hello from {}", "a Worker");
      return new Response("ok");
    },
  },
  { config: (env) => env.CONFIG },
);
