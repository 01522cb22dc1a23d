import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { request, useAction, useRole } from '../../api.ts';
import { formatTime } from '../../format.ts';
import type { SituationDetail } from '../../types.ts';
import { ErrorMessage, Panel } from '../panel.tsx';

/** The notes on a situation, and unless it is shown for a past day, what can be done about it. */
export function SituationResponse({
  situation,
  isPast,
}: {
  situation: SituationDetail;
  isPast: boolean;
}): JSX.Element | null {
  const { id, state, notes } = situation;
  const mayRespond = useRole('analyst');
  const [note, setNote] = useState('');
  const { run, busy, error } = useAction();
  const button = (label: string, path: string, more: object = {}): JSX.Element => (
    <button
      type="button"
      class={path === 'acknowledge' && state === 'open' ? 'primary' : undefined}
      disabled={path === 'notes' && !note.trim()}
      onClick={() =>
        run(() =>
          request(`/api/situations/${id}/${path}`, 'POST', { note: note.trim() || undefined, ...more }).then(() =>
            setNote(''),
          ),
        )
      }
    >
      {label}
    </button>
  );
  if (!mayRespond && notes.length === 0) return null;
  const isClosed = state === 'confirmed' || state === 'false_alarm';
  return (
    <Panel title="Response">
      {notes.map(({ at, by, note: text }) => (
        <blockquote key={at} class="text">
          <small class="under">
            {by}, {formatTime(at)}
          </small>
          {text}
        </blockquote>
      ))}
      {!mayRespond ? null : isPast ? (
        <a href={`/situations/${id}`}>See it as it is today, to respond</a>
      ) : (
        <div class="stack" aria-busy={busy}>
          <label>
            <span>Note</span>
            <textarea rows={2} maxLength={2000} value={note} onInput={(event) => setNote(event.currentTarget.value)} />
          </label>
          <ErrorMessage message={error} />
          <div class="buttons">
            {state === 'open' && button('Acknowledge', 'acknowledge')}
            {button('Add note', 'notes')}
            {isClosed && button('Undo closing', 'acknowledge')}
            {!isClosed && button('Close as confirmed', 'close', { outcome: 'confirmed' })}
            {!isClosed && button('Close as false alarm', 'close', { outcome: 'false_alarm' })}
          </div>
        </div>
      )}
    </Panel>
  );
}
