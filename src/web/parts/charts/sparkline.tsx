import type { JSX } from 'preact';

export function Sparkline({ counts }: { counts: (number | null)[] }): JSX.Element {
  const highest = Math.max(...counts.map((count) => count ?? 0)) || 1;
  const path = counts.map((count, step) =>
    count === null ? '' : `M${step},20h0.8v-${1 + (19 * count) / highest}h-0.8Z`,
  );
  return (
    <svg class="sparkline" viewBox={`0 0 ${counts.length} 20`} preserveAspectRatio="none" aria-hidden="true">
      <path d={path.join('')} />
    </svg>
  );
}
