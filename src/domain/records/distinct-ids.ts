// Different records in one file can come out with one id. The first keeps it, and each other gets a suffix.
import { quickHash } from '../hash.ts';
import { RecentMap } from '../recent-map.ts';
import { wordsOf } from '../tables/columns/vocabulary.ts';
import { counted, Incidents, quoted } from '../tables/wording.ts';
import { Fields } from './fields.ts';
import { hashOf } from './ids.ts';
import type { JsonObject } from './json.ts';
import type { SourceRecord } from './record.ts';
import { ID_FIELDS, ID_SUFFIX_FIELD, readGeneral } from './shapes/general.ts';
import { shapeOf } from './shapes/index.ts';

const REMEMBERED = 100_000;
const SCIENTIFIC = /^\d(?:[.,]\d+e\+?|e\+)\d\d$/i;
/** A spreadsheet keeps 15 digits. */
const PADDED = /^\d{15}0{2,}$/;
const ID_NAME =
  /(?:^| )(?:id|uuid|guid|key|no|nr|number|ref|reference|mrn|accession|ticket|#)$|^(?:case|record|report|specimen)$/;
const ID_VALUE = /^(?=.*\d)[a-z][\w-]*$|^[\da-f]{8}-[\da-f-]{27}$/i;
/** Fields that change from one scrape of a post to the next. */
const VOLATILE = /scrap|fetch|retriev|crawl|updat|score|like|vote|view|count|comments|^ups$|batch|run/;

const INCIDENTS = {
  rounded: (count: number) =>
    `a spreadsheet has rounded the ids of ${counted(count, 'record')}, so they are told apart by their content. ` +
    'To keep ids whole, export them as text.',
  separated: (count: number, first: string) =>
    `${counted(count, 'record')} with the text, time and place of another, told apart by ${first}. If that is the id, name it with --id-column.`,
  merged: (count: number, first: string) =>
    `${counted(count, 'row')} with the text, author, time and place of another, stored as one record though ${first} differs. ` +
    'If they are different records, add an id column, or name it with --id-column.',
};

/** A record whose id comes from no known service, and so may be in use by an unrelated record. */
export interface LocalRecord extends Pick<SourceRecord, 'text' | 'author' | 'time'> {
  ownId: string;
}

export function withIdSuffix(row: JsonObject, distinguishing: unknown): JsonObject {
  return { ...row, [ID_SUFFIX_FIELD]: hashOf(distinguishing).slice(0, 12) };
}

export class DistinctIds {
  readonly #incidents = new Incidents<keyof typeof INCIDENTS>();
  /** The first record that had each id: a hash of each of its fields. */
  readonly #first = new RecentMap<Record<string, number>>(REMEMBERED);

  separate(row: JsonObject): { row: JsonObject; local?: LocalRecord } {
    const fields = new Fields(row);
    const isGeneral = shapeOf(fields) === undefined;
    const id = fields.string(...ID_FIELDS) ?? '';
    const isRounded = SCIENTIFIC.test(id) || PADDED.test(id);
    if (!isGeneral && !isRounded) return { row };
    const { ownId, text, author, time, url, hints } = readGeneral(fields);
    if (ownId === undefined)
      return { row: text ? this.#byOtherColumns(row, hashOf([text, author, time, url, hints])) : row };
    if (!isRounded) return { row, local: { ownId, text, author, time } };
    const first = this.#first.get(ownId) ?? { text: smallHash(text) };
    this.#first.set(ownId, first);
    // A whole id can end in zeros too, so that alone is not enough.
    if (first.text === smallHash(text) && !SCIENTIFIC.test(id)) return { row };
    this.#incidents.add('rounded', '');
    return { row: withIdSuffix(row, [text, author, time]) };
  }

  get warnings(): string[] {
    return this.#incidents.messages(INCIDENTS);
  }

  #byOtherColumns(row: JsonObject, content: string): JsonObject {
    const hashes = Object.fromEntries(Object.entries(row).map(([name, value]) => [name, smallHash(String(value))]));
    const first = this.#first.get(content) ?? hashes;
    this.#first.set(content, first);
    if (first === hashes) return row;
    const differing = Object.keys(hashes).filter(
      (name) => hashes[name] !== first[name] && !VOLATILE.test(wordsOf(name)),
    );
    const id =
      differing.find((name) => ID_NAME.test(wordsOf(name))) ??
      differing.find((name) => ID_VALUE.test(String(row[name])));
    if (id !== undefined) this.#incidents.add('separated', quoted(id));
    else if (differing[0] !== undefined) this.#incidents.add('merged', quoted(differing[0]));
    return id === undefined ? row : withIdSuffix(row, String(row[id]).trim());
  }
}

function smallHash(text: string): number {
  return quickHash(text) >> 1;
}
