/** A line of a stack trace that has a place in a script. */
export interface Frame {
  readonly name: string;
  readonly url: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The line as its engine would write it for another function and place. */
  rewrite(name: string, place: string): string;
}

const MAX_LINE_LENGTH = 4096;

function frameOf(name: string, place: string, rewrite: Frame["rewrite"]): Frame | undefined {
  const [position, line, column] = /:(\d{1,9}):(\d{1,9})$/.exec(place) ?? [];
  // The numbers of evaluated code are not places in the script that evaluated it.
  if (!position || /^eval at | line \d+ > /.test(place)) return undefined;
  return { name, url: place.slice(0, -position.length), line: Number(line), column: Number(column), rewrite };
}

/** V8 writes `at name (place)` or `at place`. Firefox and Safari write `name@place`, and Safari also the place alone. */
export function readFrame(text: string): Frame | undefined {
  if (text.length > MAX_LINE_LENGTH) return undefined;
  const [lead, isAsync = "", isNew = ""] = /^\s+at (async )?(new )?/.exec(text) ?? [];
  if (lead) {
    const rest = text.slice(lead.length);
    const open = rest.endsWith(")") ? rest.indexOf(" (") : -1;
    const start = lead.slice(0, lead.length - isNew.length - isAsync.length) + isAsync;
    return frameOf(rest.slice(0, Math.max(0, open)), open < 0 ? rest : rest.slice(open + 2, -1), (name, place) =>
      name ? `${start}${isNew}${name} (${place})` : start + place,
    );
  }
  const isBare = /^[\w+.-]+:\/\//.test(text);
  const at = isBare ? -1 : text.indexOf("@");
  if (at < 0 && !isBare) return undefined;
  // Firefox puts the cause of an asynchronous call before a star.
  const cause = text.slice(0, text.slice(0, Math.max(0, at)).lastIndexOf("*") + 1);
  return frameOf(
    text.slice(cause.length, Math.max(0, at)),
    text.slice(at + 1),
    (name, place) => `${cause}${name}@${place}`,
  );
}
