import type { Level } from "../api/level.js";
import { NO_VALUES, type Values } from "../api/values/value.js";
import { latestId } from "../core/events/event-id.js";
import type { LogEvent } from "../core/events/log-event.js";
import { escaped, inOnePiece, withMembers } from "./json-text.js";
import { unlessEmpty } from "./log-record.js";

const object = (start: string, values?: Values): string => (values ? withMembers(start, values) + "}" : "");
const member = (start: string, value: unknown): string => (value === undefined ? "" : start + JSON.stringify(value));

/** Gives what `JSON.stringify(toRecord(event))` does, and a line end. It keeps what one event shares with the next. */
export function createJsonLineFormat(): (event: LogEvent) => string {
  let time: number | undefined;
  let second: number | undefined;
  let secondText = "";
  let level: Level | undefined;
  let logger: string | undefined;
  let heading = "";
  let context = NO_VALUES;
  let contextText = "";
  let upToFields = '","fields":';

  function headingOf(event: LogEvent): string {
    if (event.time === time && event.level === level && event.logger === logger) return heading;
    const whole = Math.trunc(event.time);
    if (second !== Math.floor(whole / 1000)) secondText = new Date(whole).toISOString().slice(0, -4);
    second = Math.floor(whole / 1000);
    ({ time, level, logger } = event);
    const timeText = secondText + String(1000 + whole - second * 1000).slice(1) + "Z";
    const names = `","level":"${escaped(level.name)}","logger":"${escaped(logger)}","message":"`;
    return (heading = inOnePiece('","time":"', timeText, names));
  }

  function takeContext(next: Values): void {
    contextText = unlessEmpty(next) ? object(',"context":', next) : "";
    upToFields = inOnePiece('"', contextText, ',"fields":');
    context = next;
  }

  return (event) => {
    const { id, marker, contextStack, error, extra, realm } = event;
    const fields = unlessEmpty(event.fields);
    if (event.context !== context) takeContext(event.context);
    let line = '{"id":"' + (id === latestId ? id : escaped(id)) + headingOf(event) + escaped(event.message);
    if (fields && !marker && !contextStack.length) line += upToFields;
    else {
      line +=
        '"' + member(',"marker":', marker?.name) + contextText + member(',"contextStack":', unlessEmpty(contextStack));
      if (fields) line += ',"fields":';
    }
    if (fields) line = withMembers(line, fields);
    const rest = object(',"error":', error) + member(',"extra":', extra) + member(',"realm":', realm);
    return line + (rest ? `${fields ? "}" : ""}${rest}}\n` : fields ? "}}\n" : "}\n");
  };
}
