import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { CATEGORIES, type Category } from '../../domain/analysis/labels.ts';
import { useAction, useApi } from '../api.ts';
import { capitalize } from '../format.ts';
import { buildUrl } from '../location.ts';
import type { Page, ReviewItem, StoredRecord } from '../types.ts';
import { saveCorrection, undoCorrection } from './correction-form.tsx';
import { Empty, ErrorMessage } from './panel.tsx';
import { recordList } from './records.tsx';

const MEANINGS: Record<Category, string> = {
  report: 'the writer, or someone they know, is ill',
  event: 'news of cases, deaths or an outbreak',
  topic: 'about a disease or a hazard in another way',
  none: 'anything else',
};

interface Step {
  /** Its key is its first letter. */
  label: string;
  enabled: boolean;
  act(): void;
}

/** Shows one record at a time. The keys work while the focus is inside it, so they never clash with a screen reader's. */
export function ReviewQueue({
  items,
  onMore,
}: {
  items: ReviewItem[];
  onMore?: (skipped: number) => void;
}): JSX.Element {
  // For each record so far, the category given, or null if it was skipped.
  const [answers, setAnswers] = useState<(string | null)[]>([]);
  const { run, busy, error } = useAction();
  const form = useRef<HTMLFieldSetElement>(null);
  useEffect(() => form.current?.focus({ preventScroll: true }), [answers]);
  const [queued, previous, last] = [items[answers.length], items[answers.length - 1], answers.at(-1)];
  // The record may have been corrected since the queue was fetched, such as in its own form.
  const { data } = useApi<Page<StoredRecord>>(buildUrl('/api/records', { id: queued?.id, limit: 1 }));
  const item = queued && { ...queued, ...data?.items.find(({ id }) => id === queued.id) };
  const current = item?.correction?.category ?? item?.category ?? null;

  const answer = (category: string | null): void =>
    void run(async () => {
      if (item && category) await saveCorrection(item.id, { category });
      setAnswers([...answers, category]);
    });
  const undo = (): void =>
    void run(async () => {
      if (previous && last) await undoCorrection(previous.id);
      setAnswers(answers.slice(0, -1));
    });
  const steps: Step[] = [
    { label: 'Confirm', enabled: Boolean(current), act: () => answer(current) },
    ...CATEGORIES.map((name) => ({ label: capitalize(name), enabled: Boolean(item), act: () => answer(name) })),
    { label: 'Skip', enabled: Boolean(item), act: () => answer(null) },
    { label: 'Undo', enabled: Boolean(previous), act: undo },
  ];
  const press = (event: KeyboardEvent): void => {
    const isTyping = event.target instanceof Element && event.target.closest('form');
    if (isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    steps.find(({ label, enabled }) => enabled && label[0] === event.key.toUpperCase())?.act();
  };

  return (
    <fieldset class="review" aria-label="Record to review" aria-busy={busy} tabIndex={-1} ref={form} onKeyDown={press}>
      <div class="buttons">
        {steps.map(({ label, enabled, act }) => (
          <button key={label} type="button" aria-keyshortcuts={label[0]} disabled={!enabled} onClick={act}>
            <kbd>{label[0]}</kbd> {label}
          </button>
        ))}
      </div>
      <ErrorMessage message={error} />
      <div class="stack" aria-live="polite">
        <p class="quiet">
          {previous && (last ? `Saved as ${last}. ` : 'Skipped. ')}
          {item && `Record ${answers.length + 1} of ${items.length}. ${item.reasons.join('. ')}.`}
        </p>
        {current && (
          <p>
            Its category is <strong>{current}</strong>.
          </p>
        )}
        {item ? (
          recordList([item])
        ) : (
          <Empty>{onMore ? 'That was the last of these.' : 'Nothing is left to review.'}</Empty>
        )}
      </div>
      {!item && onMore && (
        <button type="button" class="plain" onClick={() => onMore(answers.filter((given) => given === null).length)}>
          Review more
        </button>
      )}
      <p class="quiet">{CATEGORIES.map((name) => `${capitalize(name)}: ${MEANINGS[name]}.`).join(' ')}</p>
    </fieldset>
  );
}
