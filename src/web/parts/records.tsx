import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { describeChanges } from '../../domain/analysis/correction.ts';
import { eventSummary } from '../../domain/analysis/events/summary.ts';
import { useRole } from '../api.ts';
import { wordFor } from '../city.ts';
import { capitalize, formatTime, plural, webLink } from '../format.ts';
import { splitAtMatches } from '../highlights.ts';
import { buildUrl } from '../location.ts';
import type { StoredRecord } from '../types.ts';
import { CorrectionForm } from './correction-form.tsx';

const LONG_TEXT = 480;

export type ListedRecord = StoredRecord & { score?: number; terms?: { value: string }[]; domains?: string[] };

function Text({ record }: { record: ListedRecord }): JSX.Element {
  const [expanded, setExpanded] = useState(false);
  const long = record.text.length > LONG_TEXT;
  return (
    <>
      <p class={long && !expanded ? 'text clipped' : 'text'} dir="auto">
        {splitAtMatches(record).map(({ text, mark }, index) =>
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
        <button type="button" class="plain" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
          {expanded ? 'Show less' : 'Show all'}
        </button>
      )}
    </>
  );
}

function Entry({ record }: { record: ListedRecord }): JSX.Element {
  const [isCorrecting, setCorrecting] = useState(false);
  const correctButton = useRef<HTMLButtonElement>(null);
  const mayCorrect = useRole('analyst') && record.outcome !== 'observation' && !record.expired;
  const closeForm = (): void => {
    setCorrecting(false);
    correctButton.current?.focus();
  };
  const sourceUrl = webLink(record.url);
  const place = [record.neighborhood, record.borough].filter(Boolean).join(', ');
  const findings = [...record.diseases, ...record.hazards];
  if (record.category) findings.push(record.category);
  // A record from 0.1.0 has no category, and is counted by its mention.
  else if (record.scope === null && record.outcome !== 'observation') findings.push(record.mention);
  if (record.severity !== 'unknown') findings.push(record.severity);
  const tags = record.terms ? [...record.terms.map((term) => term.value), ...(record.domains ?? [])] : findings;
  return (
    <li>
      <p class="byline">
        <strong>{capitalize(record.source)}</strong>
        <time dateTime={record.time}>
          {record.time_source === 'first_seen' && 'First seen '}
          {formatTime(record.time)}
        </time>
        {record.author && <span title="A salted hash of the author's name">Author {record.author}</span>}
        {place && <span>{place}</span>}
        {record.scope === 'elsewhere' && <span>About somewhere else</span>}
        {record.event && <span>{eventSummary(record.event)}</span>}
        {record.score !== undefined && <span>Similarity {record.score.toFixed(2)}</span>}
      </p>
      {record.expired ? <p class="text">The retention setting has removed this text.</p> : <Text record={record} />}
      <p class="byline">
        {[...new Set(tags)].map((tag) => (
          <span key={tag} class="tag">
            {tag}
          </span>
        ))}
        {record.correction && (
          <span class="tag warn" title={formatTime(record.correction.at)}>
            Corrected by {record.correction.by}: {describeChanges(record.correction, wordFor('borough'))}
          </span>
        )}
        <span class="links">
          {mayCorrect && (
            <button
              type="button"
              class="plain"
              ref={correctButton}
              aria-expanded={isCorrecting}
              onClick={() => setCorrecting(!isCorrecting)}
            >
              Correct
            </button>
          )}
          {record.outcome === 'indexed' && <a href={buildUrl('/search', { like: record.id })}>More like this</a>}
          {record.duplicates > 0 && (
            <a href={buildUrl('/search', { duplicate_of: record.id })}>{plural(record.duplicates, 'duplicate')}</a>
          )}
          {record.duplicate_of && (
            <a href={buildUrl('/search', { duplicate_of: record.duplicate_of })}>Duplicate of another record</a>
          )}
          {sourceUrl && (
            <a href={sourceUrl} target="_blank" rel="noopener noreferrer">
              View at source ↗
            </a>
          )}
        </span>
      </p>
      {isCorrecting && <CorrectionForm record={record} onDone={closeForm} />}
    </li>
  );
}

export function recordList(records: ListedRecord[]): JSX.Element {
  return (
    <ul class="records">
      {records.map((record) => (
        <Entry key={record.id} record={record} />
      ))}
    </ul>
  );
}
