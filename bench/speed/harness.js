// Runs inside a contender's realm.
const sink = { lines: 0, checksum: 0, latest: "" };

/** Reading the last character makes the engine flatten a string that was built from pieces. */
function write(line) {
  sink.lines++;
  sink.checksum ^= line.charCodeAt(line.length - 1);
  sink.latest = line;
}

// A loop that had called other work would no longer inline a call that takes a nanosecond.
function repeatDisabled(call, count) {
  for (let at = 0; at < count; at++) call(at);
}

function repeatEnabled(call, count) {
  for (let at = 0; at < count; at++) call(at);
}

export function harnessFor(works) {
  const calls = {};
  return {
    /** False if the contender has no such work. */
    prepare(work) {
      const start = performance.now();
      calls[work] = works[work]?.(write);
      return !!calls[work] && { ms: performance.now() - start };
    },
    run({ work, count }) {
      sink.lines = 0;
      const start = performance.now();
      (work === "disabled" ? repeatDisabled : repeatEnabled)(calls[work], count);
      return { ms: performance.now() - start, lines: sink.lines, latest: sink.latest };
    },
  };
}
