import type { Brief } from './brief.ts';
import { type List, outlineOf, SEASON_COLUMNS } from './outline.ts';

/** The names of imported series and of sources are users' text. */
function escaped(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*[\]<>|&~]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=\/\/)/gu, '\\$&');
}

function list({ items, note }: List): string[] {
  const lines = items.map(({ tag, title, text }) => `- **${escaped(`${tag}: ${title}`)}.** ${escaped(text)}`);
  return [lines.join('\n'), escaped(note)].filter(Boolean);
}

export function briefMarkdown(brief: Brief): string {
  const { title, lead, city, seasons, world, sources, footer } = outlineOf(brief);
  const rows = [SEASON_COLUMNS, SEASON_COLUMNS.map(() => '---'), ...seasons.map(({ cells }) => cells.map(escaped))];
  return [
    `# ${title}`,
    escaped(lead),
    '## In the city',
    ...list(city),
    ...(seasons.length > 0 ? ['## The season', rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')] : []),
    '## The world',
    ...list(world),
    '## Sources',
    ...sources.map(escaped),
    `_${footer}_`,
  ].join('\n\n');
}
