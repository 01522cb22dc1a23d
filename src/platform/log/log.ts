/** Offsets from `start` up to, but not including, `end`. Not every offset need hold a message. */
export interface Range {
  /** `embedded`, or `kafka/<cluster id>`. Offsets from different logs are not comparable. */
  log: string;
  topic: string;
  /** Changes when the topic is deleted and recreated. Empty where the log can't tell. */
  incarnation: string;
  partition: number;
  start: number;
  end: number;
}

export interface NewMessage {
  topic: string;
  key?: Buffer | null;
  value: Buffer | null;
  /** The log time. By default, now. */
  time?: Date;
  /** The file and line that it came from. */
  origin?: string | null;
}

export interface Message extends Required<NewMessage> {
  partition: number;
  offset: number;
}

export interface Log {
  /** What each partition of these topics holds now. A topic that doesn't exist has none. */
  partitions(topics: string[]): Promise<Range[]>;
  /** The range's messages, in order. `onGap` is called with offsets that were removed before they could be read. */
  read(range: Range, onGap: (start: number, end: number) => void): AsyncIterable<Message>;
  /** Creates any missing topic. Messages with the same key stay in order. */
  append(messages: NewMessage[]): Promise<void>;
  /** Tells the log that everything before each offset is committed. */
  mirror(offsets: { topic: string; partition: number; offset: number }[]): Promise<void>;
  close(): Promise<void>;
}
