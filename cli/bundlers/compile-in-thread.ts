// Where the bundler cannot run a module, Node does. It never loads a file twice, so each run has a thread of its own.
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Compilation } from "logferry/inspect";
import { type CompileJob, compileWithPlugins } from "./compile-with-plugins.js";

export async function compileInThread(logferryJob: CompileJob): Promise<Compilation> {
  const worker = new Worker(new URL(import.meta.url), { workerData: { logferryJob } });
  const exited = once(worker, "exit").then(() => {
    throw new Error("plugins: a module ended the thread that ran it, or waits for ever");
  });
  try {
    const [answer] = (await Promise.race([once(worker, "message"), exited])) as [Compilation | Error];
    if (answer instanceof Error) throw answer;
    return answer;
  } finally {
    await worker.terminate();
  }
}

const { logferryJob: job } = Object(workerData) as { logferryJob?: CompileJob };
if (job) {
  const answer = (value: unknown): void => parentPort?.postMessage(value);
  compileWithPlugins(job, (path) => import(pathToFileURL(path).href) as Promise<object>).then(answer, answer);
}
