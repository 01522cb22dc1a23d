import { type Classifier, type RowGroup, rowGroupsOf } from '../classifier/classifier.ts';
import { IntTable } from '../classifier/int-table.ts';
import { NEGATED, START, Tone, type Valences, wordsOf } from './features.ts';

/** The feature for a word or for its negated form. */
interface Form {
  row: number | undefined;
  /** The number of the last text that contained this feature, so that it is counted once per text. */
  lastText: number;
}

interface Word extends Form {
  id: number;
  valence: number | undefined;
  negation: Form | undefined;
}

/** Cantor's pairing function: every pair gets a unique key. */
const keyOf = (first: Word, second: Word): number =>
  ((first.id + second.id) * (first.id + second.id + 1)) / 2 + second.id;

function negationOf(word: Word): Form {
  word.negation ??= { row: undefined, lastText: 0 };
  return word.negation;
}

function add(group: RowGroup, row: number | undefined): void {
  group.size++;
  if (row !== undefined) group.rows.push(row);
}

/**
 * Finds the model rows for a text's `sentimentFeatures` with one lookup per word. Building the feature names as
 * strings, as training does, would be the largest cost of analysing a post.
 */
export class FeatureRows {
  readonly #valences: Valences;
  readonly #words = new Map<string, Word>();
  readonly #pairRows: IntTable;
  readonly #start: Word;
  #texts = 0;

  constructor(model: Classifier, valences: Valences) {
    this.#valences = valences;
    const word = (spelling: string): Word => this.#wordIn(this.#words, spelling, 0);
    this.#start = word(START);
    const pairs: [number, number][] = [];
    model.data.features.map(String).forEach((name, row) => {
      const space = name.indexOf(' ');
      if (space >= 0) pairs.push([keyOf(word(name.slice(0, space)), word(name.slice(space + 1))), row]);
      else if (name.startsWith(NEGATED)) negationOf(word(name.slice(NEGATED.length))).row = row;
      else word(name).row = row;
    });
    this.#pairRows = new IntTable(pairs);
  }

  of(text: string): RowGroup[] {
    const textNumber = ++this.#texts;
    const words: RowGroup = { size: 0, rows: [] };
    const pairs: RowGroup = { size: 0, rows: [] };
    // A word that the model doesn't know still counts towards the size of its group.
    const unknown = new Map<string, Word>();
    const pairKeys: number[] = [];
    const tone = new Tone();
    let previous = this.#start;
    for (const spelling of wordsOf(text, this.#valences)) {
      const word = this.#words.get(spelling) ?? this.#wordIn(unknown, spelling, this.#words.size);
      const isRepeat = word.lastText === textNumber || word.negation?.lastText === textNumber;
      const form = tone.read(spelling, word.valence) ? negationOf(word) : word;
      if (form.lastText !== textNumber) add(words, form.row);
      form.lastText = textNumber;

      const key = keyOf(previous, word);
      if (!isRepeat || !pairKeys.includes(key)) add(pairs, this.#pairRows.get(key));
      pairKeys.push(key);
      previous = word;
    }
    return [words, pairs, ...rowGroupsOf(tone.features(), (name) => this.#words.get(String(name))?.row)];
  }

  /** Returns the word's entry, adding it if it is new. Ids in `words` start at `firstId`. */
  #wordIn(words: Map<string, Word>, spelling: string, firstId: number): Word {
    let word = words.get(spelling);
    if (!word) {
      const valence = this.#valences.get(spelling);
      word = { id: firstId + words.size, valence, row: undefined, lastText: 0, negation: undefined };
      words.set(spelling, word);
    }
    return word;
  }
}
