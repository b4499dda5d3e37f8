import type { LogRecord, Receipt } from "logferry";

/** What is used of a connection of the `ws` package. */
interface Connection {
  on(event: "message", listener: (data: unknown) => void): unknown;
  send(text: string): void;
  close(): void;
}

async function answer(message: string, store: (records: LogRecord[]) => unknown): Promise<Receipt & { id: number }> {
  const { id, body } = JSON.parse(message) as { id: number; body: string };
  const lines = body.split("\n").filter(Boolean);
  const records = lines.map((line) => JSON.parse(line) as LogRecord);
  try {
    await store(records);
    return { id, outcome: "delivered" };
  } catch {
    return { id, outcome: "retry" };
  }
}

/** The server's end of the WebSocket appender. It acknowledges a batch only once `store` has it. */
export function collect(connection: Connection, store: (records: LogRecord[]) => unknown): void {
  connection.on("message", (data) => {
    answer(String(data), store).then(
      (receipt) => connection.send(JSON.stringify(receipt)),
      () => connection.close(),
    );
  });
}
