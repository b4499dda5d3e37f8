/** A place in a file. Both count from 1. */
export interface Position {
  readonly line?: number;
  readonly column?: number;
}

/** An element of a configuration, whatever the format of its file. It is plain data. */
export interface ConfigNode extends Position {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  /** The element's own text. */
  readonly value?: string;
  readonly children: readonly ConfigNode[];
  /** Where each attribute is, if the format knows. */
  readonly positions?: Readonly<Record<string, Position>>;
  /** The file that it came from. */
  readonly source?: string;
  /** True if `name` is the element's own and no mere key, as in XML. A `type` then does not override a plugin's name. */
  readonly isNamed?: boolean;
}

/** A node with what the file reader notes on it. */
export interface NotedNode extends ConfigNode {
  /** On a root whose name was misspelt, and on what stood beside the root and so has a name that nothing takes. */
  readonly writtenAs?: string;
  /** On an arbiter that is being built: what it keeps or drops. */
  readonly contents?: readonly ConfigNode[];
  /** In a stored tree, on an element whose secret options were taken out. */
  readonly lacksSecrets?: boolean;
}
