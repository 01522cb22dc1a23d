import type { JSX } from 'preact';
import { addDays } from '../../format.ts';
import { buildUrl } from '../../location.ts';
import type { Season } from '../../types.ts';
import { Sparkline } from '../charts/sparkline.tsx';
import { Panel } from '../panel.tsx';
import { CourseTags } from './situation-list.tsx';

export function SeasonStrip({ seasons, day }: { seasons: Season[]; day: string }): JSX.Element | null {
  if (seasons.length === 0) return null;
  const rows = seasons.map(({ recent, forecast, latest, ...season }) => season);
  return (
    <Panel title="The usual illnesses" note="citywide, over the last 26 weeks" csv={rows}>
      <ul class="seasons">
        {seasons.map((season) => (
          <li key={season.subject}>
            <a
              href={buildUrl('/disease', {
                disease: season.subject,
                series: season.series,
                since: addDays(day, -181),
                until: day,
              })}
            >
              {season.name}
            </a>
            <p class="byline">
              <CourseTags {...season} />
            </p>
            <Sparkline counts={season.recent} />
            <small>
              {season.measure}: {season.latest}
            </small>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
