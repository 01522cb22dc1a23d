import { counted } from '../../tables/wording.ts';
import type { DiseaseEvent } from './index.ts';

/** "TX, United States: 58 cases, 1 death", or as much of that as is known. */
export function eventSummary({ country, region, cases, deaths }: DiseaseEvent): string {
  const place = [region, country && new Intl.DisplayNames('en', { type: 'region' }).of(country)];
  const counts = [cases !== null && counted(cases, 'case'), deaths !== null && counted(deaths, 'death')];
  return [place, counts]
    .map((parts) => parts.filter(Boolean).join(', '))
    .filter(Boolean)
    .join(': ');
}
