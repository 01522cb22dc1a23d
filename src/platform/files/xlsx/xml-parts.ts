import { promisify } from 'node:util';
import { Parser } from 'htmlparser2';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { MAX_DEPTH } from '../../../domain/records/limits.ts';
import { LOOKAHEAD } from '../cursor.ts';
import { cannotRead } from '../failure.ts';
import { isZipBomb, ZIP_BOMB_MESSAGE } from '../zip-bomb.ts';

const MAX_PARTS = 10_000;
const MAX_SETTINGS_MIB = 16;

/** A fully parsed element. Its name has no namespace prefix. */
export interface Element {
  name: string;
  parent: string | undefined;
  attributes: Partial<Record<string, string>>;
  text: string;
}

/** The XML files in a zip archive. */
export class XmlParts {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
    private readonly path: string,
  ) {}

  static async open(source: string | Buffer, path: string): Promise<XmlParts> {
    const options = { autoClose: false, lazyEntries: true };
    const zip = await (typeof source === 'string'
      ? promisify<string, Options, ZipFile>(yauzl.open)(source, options)
      : promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(source, options));
    const entries = new Map<string, Entry>();
    await new Promise((resolve, reject) => {
      if (zip.entryCount > MAX_PARTS) throw cannotRead(path, 'it is an archive of many files. Unpack it first.');
      zip.on('entry', (entry: Entry) => {
        entries.set(entry.fileName, entry);
        zip.readEntry();
      });
      zip.on('end', resolve).on('error', reject).readEntry();
    }).catch((error: unknown) => {
      zip.close();
      throw error;
    });
    return new XmlParts(zip, entries, path);
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** Streams a part's elements, a batch at a time. A missing part has none. */
  async *elements(name: string, maxMib = Number.POSITIVE_INFINITY): AsyncGenerator<Element[]> {
    const entry = this.entries.get(name);
    if (!entry) return;
    const tooLarge = (): Error => cannotRead(this.path, 'a part of the workbook is too large. Save the sheet as CSV.');
    // yauzl fails a stream that outgrows the size that its entry declares.
    if (isZipBomb(entry.compressedSize, entry.uncompressedSize)) throw cannotRead(this.path, ZIP_BOMB_MESSAGE);
    if (entry.uncompressedSize > maxMib * 2 ** 20) throw tooLarge();
    const open: Element[] = [];
    let closed: Element[] = [];
    const parser = new Parser(
      {
        onopentag(tag, attributes) {
          open.push({ name: tag.slice(tag.indexOf(':') + 1), parent: open.at(-1)?.name, attributes, text: '' });
        },
        ontext(text) {
          const element = open.at(-1);
          if (element?.name === 't' || element?.name === 'v') element.text += text;
        },
        onclosetag: () => closed.push(...open.splice(-1)),
      },
      { xmlMode: true },
    );
    const stream = await promisify<Entry, NodeJS.ReadableStream>(this.zip.openReadStream.bind(this.zip))(entry);
    const decoder = new TextDecoder();
    let unclosed = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      parser.write(decoder.decode(chunk, { stream: true }));
      unclosed = closed.length > 0 ? 0 : unclosed + chunk.length;
      if (unclosed > LOOKAHEAD || open.length > MAX_DEPTH) throw tooLarge();
      yield closed;
      closed = [];
    }
  }

  /** The elements with these names in a small part, such as a list of sheets or styles. */
  async named(part: string, names: string[]): Promise<Element[]> {
    const found: Element[] = [];
    for await (const batch of this.elements(part, MAX_SETTINGS_MIB)) {
      found.push(...batch.filter(({ name }) => names.includes(name)));
    }
    return found;
  }

  close(): void {
    this.zip.close();
  }
}
