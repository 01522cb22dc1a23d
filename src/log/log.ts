/** Kafka's rule, kept for both logs so that a home can move from one to the other. */
export const TOPIC_NAME = /^(?!\.\.?$)[\w.-]{1,249}$/;
export const TOPIC_RULE = 'must be up to 249 letters, digits, dots, dashes or underscores';

/** Offsets from `start` up to, but not including, `end`. Not every offset need hold a message. */
export interface Range {
  topic: string;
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
  /** Tells this log from any other, whose offsets mean something else. */
  id(): Promise<string>;
  /** What each partition of the wanted topics holds now. */
  partitions(wanted: (topic: string) => boolean): Promise<Range[]>;
  read(range: Range): AsyncIterable<Message>;
  append(messages: NewMessage[]): Promise<void>;
  /** Tells the log that everything before the offset is committed. */
  mirror(topic: string, partition: number, offset: number): Promise<void>;
}
