import { currentCity } from '../domain/city/current.ts';
import type { Situation } from '../domain/situations/situation.ts';
import { describeAlert } from '../features/alerts/describe.ts';
import { listAlerts } from '../features/alerts/queries.ts';
import { demoChoices } from '../features/demo/places.ts';
import { parseQuery, search } from '../features/search/search.ts';
import { listSituations } from '../features/situations/list.ts';
import { updateSituations } from '../features/situations/update.ts';
import type { Context } from '../platform/context.ts';
import { plural, resultText } from './format.ts';
import { situationText } from './show-situations.ts';
import type { Invocation } from './terminal.ts';

export async function showSearches(context: Context, { print }: Pick<Invocation, 'print'>): Promise<void> {
  const place = demoChoices().searchIn ?? currentCity().name;
  for (const text of [
    `respiratory illness outbreak in ${place}`,
    'sick after eating at a restaurant',
    'rats near a school',
  ]) {
    const results = await search(context, parseQuery(context.settings, text, { limit: 3 }));
    await print({ search: text, results }, () => `\nsearch "${text}"\n${results.map(resultText).join('\n')}`);
  }
}

export async function showAlerts({ db }: Context, { print }: Pick<Invocation, 'print'>): Promise<void> {
  const alerts = await listAlerts(db, { states: ['open'] });
  const lines = alerts.map((alert) => `${alert.id}  ${alert.title}\n    ${describeAlert(alert)}`);
  await print({ alerts }, () => [`\n${plural(alerts.length, 'open alert')}`, ...lines].join('\n'));
}

export async function showSituations(context: Context, { print }: Pick<Invocation, 'print'>): Promise<void> {
  await updateSituations(context);
  const [local, world] = [await listSituations(context, {}), await listSituations(context, { scope: 'elsewhere' })];
  const section = (title: string, situations: Situation[]): string[] => [
    `\n${plural(situations.length, 'situation')} ${title}`,
    ...situations.map(situationText),
  ];
  await print({ situations: [...local, ...world] }, () =>
    [...section('in the city', local), ...section('elsewhere', world)].join('\n'),
  );
}
