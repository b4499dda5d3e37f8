import { getLevel, type LevelInput } from "../../api/level.js";
import { parseLevel } from "../../api/defined-levels.js";
import type { LogRecord } from "../../layouts/log-record.js";

/** Which events of a history are wanted. An event must meet every condition that is given. */
export interface HistoryQuery {
  /** The earliest time, and the latest. */
  readonly from?: Date | number;
  readonly to?: Date | number;
  /** This level and more severe ones. */
  readonly level?: LevelInput;
  /** This logger and its descendants. */
  readonly logger?: string;
  /** Text in the message, or in any value of the event, in any letter case. */
  readonly text?: string;
  /** Only the newest so many. */
  readonly limit?: number;
}

function contains(value: unknown, text: string): boolean {
  if (typeof value !== "object" || !value) return String(value).toLowerCase().includes(text);
  return Object.values(value).some((member) => contains(member, text));
}

/** The query as a test of one record. `limit` is left to the caller. */
export function testFor({
  from = -Infinity,
  to = Infinity,
  level,
  logger,
  text,
}: HistoryQuery): (record: LogRecord) => boolean {
  const threshold = level === undefined ? level : parseLevel(level);
  const wanted = text?.toLowerCase();
  return (record) => {
    const time = Date.parse(record.time);
    const { message, marker = "", context = {}, fields = {}, error = {}, extra = [] } = record;
    return (
      time >= Number(from) &&
      time <= Number(to) &&
      (!threshold || getLevel(record.level).isAtLeast(threshold)) &&
      (!logger || `${record.logger}.`.startsWith(`${logger}.`)) &&
      (!wanted || contains([message, marker, context, fields, error, extra], wanted))
    );
  };
}
