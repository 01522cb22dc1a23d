import type { JSX } from 'preact';
import type { Situation } from '../../types.ts';
import { WorldMap } from '../maps/world-map.tsx';
import { Panel } from '../panel.tsx';
import { SituationList, situationLink } from './situation-list.tsx';

const FIRST_SHOWN = 5;

export function SituationsOnMap({ situations, date }: { situations: Situation[]; date?: string }): JSX.Element {
  const highest = Math.max(1, ...situations.map(({ score }) => score));
  const places = situations.map((situation) => ({
    country: situation.country ?? '',
    region: situation.region,
    title: situation.title,
    href: situationLink(situation, date),
    weight: Math.max(0, situation.score / highest),
  }));
  return <WorldMap places={places} />;
}

export function WorldPanel({ situations, date }: { situations: Situation[]; date?: string }): JSX.Element | null {
  if (situations.length === 0) return null;
  const rows = situations.map(
    ({ id, title, subject, country, region, first_day, last_day, outlets, cases, deaths }) => ({
      ...{ id, title, subject, country, region, first_day, last_day, outlets, cases, deaths },
    }),
  );
  return (
    <Panel title="The world" note="from the news, unverified" csv={rows}>
      <div class="columns">
        <div class="stack">
          <SituationList situations={situations} first={FIRST_SHOWN} rest="more outbreak" date={date} />
        </div>
        <SituationsOnMap situations={situations} date={date} />
      </div>
    </Panel>
  );
}
