// One file with its styles and charts inside, which prints on one page.
import { escapeUTF8 as escaped } from 'entities';
import type { Season } from '../situations/index.ts';
import type { Brief } from './brief.ts';
import { type List, type Outline, outlineOf, SEASON_COLUMNS } from './outline.ts';

const CHART = { width: 150, height: 34 };
const STYLE = `
@page { margin: 12mm }
body { max-width: 52rem; margin: 1.5rem auto; padding: 0 1rem; background: #fff; color: #1a222c; font: 14px/1.4 system-ui, sans-serif }
h1 { font-size: 1.5em; margin: 0 }
h2 { font-size: 1.1em; margin: 1.1em 0 .3em; border-bottom: 1px solid #aab3be; break-after: avoid }
p { margin: .4em 0; overflow-wrap: anywhere }
ul { margin: 0; padding: 0; list-style: none }
li { display: grid; grid-template-columns: 6.5em 1fr; gap: .5em; margin: .35em 0; overflow-wrap: anywhere }
li, tr { break-inside: avoid }
table { width: 100%; border-collapse: collapse; font-size: .92em }
th, td { padding: .2em .6em .2em 0; text-align: left; border-bottom: 1px solid #e1e5ea }
tbody th { white-space: nowrap }
svg { display: block }
.lead { font-size: 1.1em }
.tag, .quiet, thead { color: #576371 }
.urgent { color: #a53c00; font-weight: 700 }
footer { margin-top: 1em; font-size: .85em }
@media screen and (max-width: 600px) { li { display: block } .tag { display: block } thead { display: none } tr, td, tbody th { display: block; border: 0 } tr { margin: .8em 0 } }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt } }`;

function list({ items, note }: List): string {
  const lines = items.map(
    ({ tag, title, text }) =>
      `<li><span class="tag${tag === 'New' || tag === 'Worse' ? ' urgent' : ''}">${escaped(tag)}</span><span><strong>${escaped(title)}.</strong> ${escaped(text)}</span></li>`,
  );
  return (lines.length > 0 ? `<ul>${lines.join('\n')}</ul>` : '') + (note && `<p class="quiet">${escaped(note)}</p>`);
}

/** The recent weeks as a line, and the forecast as a dashed line in its interval. */
function chart({ name, recent, forecast, value }: Season): string {
  const highest = Math.max(...recent.map((each) => each ?? 0), ...forecast.map((each) => 1.3 * each.forecast)) || 1;
  const last = recent.length - 1;
  const point = (week: number, amount: number): string =>
    `${((CHART.width * week) / (last + forecast.length || 1)).toFixed(1)},${(1 + (CHART.height - 2) * (1 - amount / highest)).toFixed(1)}`;
  const past = recent.map((amount, week) =>
    amount === null ? '' : `${week > 0 && recent[week - 1] !== null ? 'L' : 'M'}${point(week, amount)}`,
  );
  const ahead = (field: 'forecast' | 'lower' | 'upper'): string[] => [
    point(last, value),
    ...forecast.map((each, week) => point(last + 1 + week, each[field])),
  ];
  return `<svg width="${CHART.width}" height="${CHART.height}" role="img" aria-label="${escaped(name)}: the last ${recent.length} weeks${forecast.length > 0 ? ' and the forecast' : ''}">
<polygon points="${[...ahead('upper'), ...ahead('lower').reverse()].join(' ')}" fill="#e4dcf2"/>
<path d="${past.join('')}" fill="none" stroke="#1b5c9e" stroke-width="1.5"/>
<polyline points="${ahead('forecast').join(' ')}" fill="none" stroke="#6f4aa8" stroke-dasharray="3 2"/></svg>`;
}

function seasonTable(seasons: Outline['seasons']): string {
  const rows = seasons.map(({ season, cells: [illness, ...cells] }) => {
    const isUrgent = [season.level === 'high' || season.level === 'very_high', season.trend === 'growing'];
    const data = cells.map((cell, column) => `<td${isUrgent[column] ? ' class="urgent"' : ''}>${escaped(cell)}</td>`);
    return `<tr><th scope="row">${escaped(illness)}</th>${data.join('')}<td>${chart(season)}</td></tr>`;
  });
  const header = [...SEASON_COLUMNS, 'By week'].map((name) => `<th scope="col">${name}</th>`).join('');
  return `<h2>The season</h2>\n<table><thead><tr>${header}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table>`;
}

export function briefHtml(brief: Brief): string {
  const { title, lead, city, seasons, world, sources, footer } = outlineOf(brief);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title><style>${STYLE}</style></head>
<body><main><h1>${escaped(title)}</h1>
<p class="lead">${escaped(lead)}</p>
<h2>In the city</h2>
${list(city)}
${seasons.length > 0 ? seasonTable(seasons) : ''}
<h2>The world</h2>
${list(world)}
<h2>Sources</h2>
${sources.map((line) => `<p>${escaped(line)}</p>`).join('\n')}
</main><footer class="quiet">${escaped(footer)}</footer></body></html>`;
}
