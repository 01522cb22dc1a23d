import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MINOR_SCORE } from '../../../domain/situations/situation.ts';
import { capitalize, formatDays, plural } from '../../format.ts';
import { buildUrl } from '../../location.ts';
import type { Situation } from '../../types.ts';

export function isGoingOn({ state }: Situation): boolean {
  return state === 'open' || state === 'acknowledged';
}

export function isUrgent(situation: Situation): boolean {
  return isGoingOn(situation) && situation.score >= MINOR_SCORE;
}

export function situationLink({ id }: Situation, date: string | undefined): string {
  return buildUrl(`/situations/${id}`, { until: date });
}

export function CourseTags({ level, trend }: Pick<Situation, 'level' | 'trend'>): JSX.Element {
  const arrows = { growing: '↑', steady: '→', declining: '↓' };
  return (
    <>
      {level && <span class={level.endsWith('high') ? 'tag alarm' : 'tag'}>{capitalize(level)}</span>}
      {trend && (
        <span class={trend === 'growing' ? 'tag alarm' : 'tag'}>
          <span aria-hidden="true">{arrows[trend]}</span> {capitalize(trend)}
        </span>
      )}
    </>
  );
}

function Entry({ situation, date }: { situation: Situation; date?: string }): JSX.Element {
  const { title, summary, state, scope, first_day, last_day, reasons } = situation;
  return (
    <li class={scope === 'local' && state === 'open' && isUrgent(situation) ? 'urgent' : undefined}>
      <p class="title">
        <a href={situationLink(situation, date)}>{title}</a>
        <CourseTags {...situation} />
        {state !== 'open' && <span class="tag">{capitalize(state)}</span>}
      </p>
      <p>{summary}</p>
      <p class="byline">
        <span>{formatDays(first_day, last_day)}</span>
        {reasons.length > 0 && isGoingOn(situation) && <span>Ranked by: {reasons.join('; ')}</span>}
      </p>
    </li>
  );
}

interface SituationListProps {
  situations: Situation[];
  /** How many to show until the rest are asked for, and what to call one of the rest. */
  first: number;
  rest: string;
  date?: string;
}

export function SituationList({ situations, first, rest, date }: SituationListProps): JSX.Element {
  const [all, setAll] = useState(false);
  return (
    <>
      <ol class="situations">
        {(all ? situations : situations.slice(0, first)).map((situation) => (
          <Entry key={`${situation.id}/${situation.first_day}`} situation={situation} date={date} />
        ))}
      </ol>
      {situations.length > first && (
        <button type="button" class="plain" aria-expanded={all} onClick={() => setAll(!all)}>
          {all ? 'Show fewer' : `Show ${plural(situations.length - first, rest)}`}
        </button>
      )}
    </>
  );
}
