import {
  acquireManager,
  definePlugin,
  elementOption,
  type Formatted,
  type Layout,
  type ManagerLease,
  messageLayout,
  nameOption,
  required,
} from "logferry";

interface Channel {
  readonly received: Formatted[];
  stop(): void;
}

/** The open channels, by name. Each stands for a costly resource, such as a socket. */
export const channels = new Map<string, Channel>();

function openChannel(name: string): Channel {
  const channel = { received: [], stop: () => void channels.delete(name) };
  channels.set(name, channel);
  return channel;
}

/** Writes to a channel, which stays open across every reconfiguration that still names it. */
export const channelAppender = definePlugin({
  name: "Channel",
  category: "appender",
  options: { channel: required(nameOption()), layout: elementOption<Layout>("layout") },
  create({ channel, layout = messageLayout() }) {
    let lease: ManagerLease<Channel> | undefined;
    return {
      layout,
      start() {
        lease = acquireManager(`Channel:${channel}`, () => openChannel(channel));
      },
      append(event) {
        lease?.manager.received.push(layout.format(event));
      },
      stop: (timeoutMs) => lease?.release(timeoutMs),
    };
  },
});
