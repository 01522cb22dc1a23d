import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { capital, counted, moment, webLink } from '../format.ts';
import { address } from '../location.ts';
import { pieces } from '../marks.ts';
import type { StoredRecord } from '../types.ts';

const LONG_TEXT = 480;

export type Listed = StoredRecord & { score?: number; terms?: { value: string }[]; domains?: string[] };

function Text({ record }: { record: Listed }): JSX.Element {
  const [whole, setWhole] = useState(false);
  const long = record.text.length > LONG_TEXT;
  return (
    <>
      <p class={long && !whole ? 'text clipped' : 'text'} dir="auto">
        {pieces(record).map(({ text, mark }, index) =>
          mark ? (
            <mark key={index} class={mark.kind} title={mark.label}>
              {text}
            </mark>
          ) : (
            text
          ),
        )}
      </p>
      {long && (
        <button type="button" class="plain" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? 'Show less' : 'Show all'}
        </button>
      )}
    </>
  );
}

function Entry({ record }: { record: Listed }): JSX.Element {
  const original = webLink(record.url);
  const place = [record.neighborhood, record.borough].filter(Boolean).join(', ');
  const findings = [...record.diseases, ...record.hazards];
  if (record.outcome !== 'observation') findings.push(record.mention);
  if (record.severity !== 'unknown') findings.push(record.severity);
  const tags = record.terms ? [...record.terms.map((term) => term.value), ...(record.domains ?? [])] : findings;
  return (
    <li>
      <p class="byline">
        <strong>{capital(record.source)}</strong>
        <time dateTime={record.time}>
          {record.time_source === 'first_seen' && 'First seen '}
          {moment(record.time)}
        </time>
        {record.author && <span title="A salted hash of the author's name">Author {record.author}</span>}
        {place && <span>{place}</span>}
        {record.score !== undefined && <span>Similarity {record.score.toFixed(2)}</span>}
      </p>
      {record.expired ? <p class="text">The retention setting has removed this text.</p> : <Text record={record} />}
      <p class="byline">
        {[...new Set(tags)].map((tag) => (
          <span key={tag} class="tag">
            {tag}
          </span>
        ))}
        <span class="links">
          {record.outcome === 'indexed' && <a href={address('/search', { like: record.id })}>More like this</a>}
          {record.duplicates > 0 && (
            <a href={address('/search', { duplicate_of: record.id })}>{counted(record.duplicates, 'duplicate')}</a>
          )}
          {record.duplicate_of && <a href={address('/search', { duplicate_of: record.duplicate_of })}>A duplicate</a>}
          {original && (
            <a href={original} target="_blank" rel="noopener noreferrer">
              Original ↗
            </a>
          )}
        </span>
      </p>
    </li>
  );
}

export function recordList(records: Listed[]): JSX.Element {
  return (
    <ul class="records">
      {records.map((record) => (
        <Entry key={record.id} record={record} />
      ))}
    </ul>
  );
}
