import { RecentMap } from '../../domain/recent-map.ts';
import { type LocalRecord, withIdSuffix } from '../../domain/records/distinct-ids.ts';
import { storableKey } from '../../domain/records/ids.ts';
import { openMessage } from '../../domain/records/message.ts';
import { cleanText } from '../../domain/records/text.ts';
import { sourceOfTopic } from '../../domain/records/topics.ts';
import { counted } from '../../domain/tables/wording.ts';
import type { FileMessage } from '../../platform/files/index.ts';
import { type Queryable, select } from '../../platform/postgres/database.ts';

/** Records that were published longer ago than this have usually been stored. */
const REMEMBERED = 50_000;
const COMPARED_CHARS = 200;

type Content = Omit<LocalRecord, 'ownId'>;

/** A new version of a record keeps its author, its time, and some of its words. */
function areUnrelated(a: Content, b: Content): boolean {
  if (a.text === b.text || !a.text || !b.text) return false;
  if (a.author !== b.author || a.time?.getTime() !== b.time?.getTime()) return true;
  const wordsIn = ({ text }: Content): string[] => text.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  const [words, others] = [wordsIn(a), wordsIn(b)];
  return words.filter((word) => others.includes(word)).length < Math.min(words.length, others.length) / 2;
}

/** Finds records whose id belongs to an unrelated record, as when two clinics both number their rows from 1. */
export class IdClashes {
  readonly #published = new RecentMap<Content>(REMEMBERED);
  #count = 0;
  #first = '';

  constructor(
    private readonly db: Queryable,
    private readonly keepBoth: boolean,
  ) {}

  /** Returns the messages to publish. With `keepBoth`, each record that clashes gets an id of its own. */
  async check(page: FileMessage[]): Promise<FileMessage[]> {
    const idOf = ({ topic, local }: FileMessage): string | undefined =>
      local && `${sourceOfTopic(topic)}:${storableKey(local.ownId)}`;
    const ids = page.flatMap((message) => idOf(message) ?? []);
    if (ids.length === 0) return page;
    const rows = await select<Content & { id: string }>(
      this.db,
      'select id, left(text, $2) as text, author, own_time as time from records where id = any($1)',
      ids,
      COMPARED_CHARS,
    );
    const stored = new Map(rows.map((row) => [row.id, row]));
    return page.map((message) => {
      const [id, { local, origin }] = [idOf(message), message];
      if (!id || !local) return message;
      const text = [...cleanText(local.text.slice(0, 2 * COMPARED_CHARS)).trimStart()]
        .slice(0, COMPARED_CHARS)
        .join('');
      const content = { text, author: local.author && storableKey(local.author), time: local.time };
      const earlier = this.#published.get(id) ?? stored.get(id);
      const clashes = earlier !== undefined && areUnrelated(earlier, content);
      if (clashes && this.#count++ === 0) this.#first = origin;
      if (clashes && this.keepBoth) return withOwnId(message, content);
      this.#published.set(id, content);
      return message;
    });
  }

  get warning(): string | undefined {
    if (this.#count === 0) return undefined;
    const found = `${counted(this.#count, 'record has', 'records have')} the same id as an unrelated record (the first is ${this.#first}).`;
    return this.keepBoth
      ? `${found} Both are kept.`
      : `${found} The earlier one is overwritten. To keep both, ingest all the files again with --keep-both.`;
  }
}

function withOwnId(message: FileMessage, content: Content): FileMessage {
  const { content: opened } = openMessage(message.value);
  return typeof opened === 'string'
    ? message
    : { ...message, value: Buffer.from(JSON.stringify(withIdSuffix(opened.object, content))) };
}
