import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Changes } from '../../domain/analysis/correction.ts';
import { CATEGORIES, SCOPES } from '../../domain/analysis/labels.ts';
import { request, useAction, useLive } from '../api.ts';
import { divisionOf, wordFor } from '../city.ts';
import { capitalize } from '../format.ts';
import { buildUrl } from '../location.ts';
import type { StoredRecord } from '../types.ts';
import { ErrorMessage } from './panel.tsx';

type Chosen = Partial<Record<keyof Changes, string>>;

export function saveCorrection(id: string, chosen: Chosen): Promise<unknown> {
  return request('/api/corrections', 'POST', { id, ...chosen });
}

export function undoCorrection(id: string): Promise<unknown> {
  return request(buildUrl('/api/corrections', { id }), 'DELETE');
}

/** Sends only the fields that the analyst sets, so that the others go on following the analysis. */
export function CorrectionForm({ record, onDone }: { record: StoredRecord; onDone(): void }): JSX.Element {
  const { meta } = useLive();
  const { run, busy, error } = useAction();
  const [chosen, setChosen] = useState<Chosen>({});
  const field = (name: keyof Changes, current: string | null, options: readonly string[]): JSX.Element => (
    <label>
      <span>{capitalize(wordFor(name))}</span>
      <select
        value={chosen[name] ?? ''}
        onChange={(event) => setChosen({ ...chosen, [name]: event.currentTarget.value || undefined })}
      >
        <option value="">Unchanged{current && ` (${current})`}</option>
        {options.map((option) => (
          <option key={option} value={option}>
            {capitalize(option)}
          </option>
        ))}
      </select>
    </label>
  );
  const submit = (event: Event): void => {
    event.preventDefault();
    void run(() => saveCorrection(record.id, chosen).then(onDone));
  };
  const isComplaint = record.category === null && record.scope !== null;
  return (
    <form class="correction" aria-label="Correction" aria-busy={busy} onSubmit={submit}>
      {field('category', record.category, isComplaint ? ['none'] : CATEGORIES)}
      {field('disease', record.diseases.join(', '), ['none', ...meta.diseases.toSorted()])}
      {field('borough', divisionOf(record), ['none', ...meta.city.divisions])}
      {field('scope', record.scope, SCOPES)}
      <button type="submit" class="primary" disabled={!Object.values(chosen).some(Boolean)}>
        Save correction
      </button>
      {record.correction && (
        <button type="button" onClick={() => run(() => undoCorrection(record.id).then(onDone))}>
          Undo correction
        </button>
      )}
      <ErrorMessage message={error} />
    </form>
  );
}
