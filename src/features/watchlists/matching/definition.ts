import { type Document, isMap, isNode, isPair, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { messageOf, UsageError } from '../../../domain/errors.ts';
import { watchlistSchema } from './schema.ts';

export interface WatchlistTerm {
  tag: string;
  value: string;
  /** Other ways to write the value. */
  match: string[];
}

export interface Watchlist {
  name: string;
  /** Null for every input topic. */
  topics: string[] | null;
  terms: WatchlistTerm[];
  minTags: number;
  requireTags: string[];
  skipReposts: boolean;
  fuzzy: boolean;
  sentiment: boolean;
  links: { required: boolean; unshorten: boolean; ignore: string[]; only: string[] };
  output: { matched: string | null; unmatched: string | null; errors: string | null; metrics: string | null };
  windowHours: number;
  lateDays: number;
}

const MISTAKES_SHOWN = 10;
const TEXT_KEYS = new Set(['name', 'topics', 'terms', 'requireTags', 'output']);

/** YAML would make 007 the number 7, and 1.10 the number 1.1. */
function keepAsWritten(document: Document): void {
  visit(document, {
    Scalar(_, node, ancestors) {
      const inText = TEXT_KEYS.has(String(ancestors.find(isPair)?.key));
      if (inText && ['number', 'boolean'].includes(typeof node.value)) node.value = node.source;
    },
  });
}

/** The offset of the key, or of its nearest existing parent if the key is missing. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const step = path.at(-1);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === step)?.key
    : isSeq(parent) && parent.get(step, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}

function keyOf(path: readonly PropertyKey[]): string {
  return path.filter((step) => typeof step === 'string').join('.') || 'the file';
}

/** Parses a watchlist and fills in the defaults, or throws a UsageError with the line and key of each mistake. */
export function parseWatchlist(yaml: string, fileName: string): Watchlist {
  const lineCounter = new LineCounter();
  const document = parseDocument(yaml, { lineCounter, prettyErrors: false, logLevel: 'error' });
  const at = (offset: number): string => `${fileName}, line ${Math.max(1, lineCounter.linePos(offset).line)}`;

  const [broken] = [...document.errors, ...document.warnings];
  if (broken) {
    const line = yaml.slice(yaml.slice(0, broken.pos[0]).lastIndexOf('\n') + 1).split('\n', 1)[0] ?? '';
    const problem = broken.code === 'MULTIPLE_DOCS' ? 'A file holds one watchlist' : broken.message;
    throw new UsageError(`${at(broken.pos[0])}: correct the YAML at "${line.trim().slice(0, 80)}". ${problem}.`);
  }

  let content: unknown;
  try {
    keepAsWritten(document);
    content = document.toJS();
  } catch (error) {
    let first: number | undefined;
    visit(document, {
      Alias(_, alias) {
        if (!alias.resolve(document)) first = alias.range?.[0];
        first ??= alias.range?.[0];
      },
    });
    throw new UsageError(
      `${at(first ?? 0)}: write the aliases (*name) out, or quote text that starts with *. ${messageOf(error)}.`,
    );
  }

  const parsed = watchlistSchema.safeParse(content);
  if (parsed.success) return parsed.data;
  const mistakes = parsed.error.issues.flatMap((issue) =>
    (issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key]) : [issue.path]).map((path) => ({
      path,
      message: issue.message,
    })),
  );
  const shown = mistakes
    .slice(0, MISTAKES_SHOWN)
    .map(({ path, message }) => `${at(offsetOf(document, path))}: ${keyOf(path)} ${message}.`);
  if (mistakes.length > shown.length) shown.push(`And ${mistakes.length - shown.length} more.`);
  throw new UsageError(shown.join('\n'));
}
