// Compiles only if every runtime has the whole contract.
import type * as Contract from "../src/platform.js";
import type * as Browser from "./browser/index.js";
import type * as Deno from "./deno/index.js";
import type * as Edge from "./edge/index.js";
import type * as Node from "./node/index.js";
import type * as Workerd from "./workerd/index.js";

type Fulfils<Runtime extends typeof Contract> = Runtime;

export type Runtimes = Fulfils<typeof Browser | typeof Deno | typeof Edge | typeof Node | typeof Workerd>;
