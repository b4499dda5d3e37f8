import { defineDeliveringAppender, type Receipt, required, urlOption } from "logferry";

/** Sends each batch as `{ id, body }`, and awaits `{ id, outcome }`. `collector.ts` is the other end. */
export const webSocketAppender = defineDeliveringAppender({
  name: "WebSocket",
  options: { url: required(urlOption({ protocols: ["ws", "wss"] })) },
  create({ url }) {
    let current: WebSocket | undefined;
    let lastId = 0;
    return {
      destination: url,
      send(batch, signal) {
        const socket = current && current.readyState <= WebSocket.OPEN ? current : (current = new WebSocket(url));
        const id = ++lastId;
        const ended = new AbortController();
        const whileWaiting = { signal: ended.signal };
        const write = () => socket.send(JSON.stringify({ id, body: new TextDecoder().decode(batch.body) }));
        return new Promise<Receipt>((resolve, reject) => {
          const read = ({ data }: MessageEvent<string>) => {
            const answer = JSON.parse(data) as Receipt & { id: number };
            if (answer.id === id) resolve(answer);
          };
          socket.addEventListener("message", read, whileWaiting);
          socket.addEventListener("close", () => reject(new Error("the connection closed")), whileWaiting);
          // A connection that gives no answer in time may be dead, so the next batch gets a new one.
          signal.addEventListener("abort", () => socket.close(), whileWaiting);
          if (socket.readyState === WebSocket.OPEN) write();
          else socket.addEventListener("open", write, whileWaiting);
        }).finally(() => ended.abort());
      },
      close: () => current?.close(),
    };
  },
});
