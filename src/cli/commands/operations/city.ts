import type { Command } from 'commander';
import type { CitySummary } from '../../../features/cities/check.ts';
import type { CityOptions } from '../../../features/cities/create.ts';
import { plural } from '../../format.ts';
import { invocation, note } from '../../terminal.ts';

const SHOWN_NAMES = 12;

export function cityCommand(program: Command): void {
  const city = program
    .command('city')
    .description('make a city from a boundary file, check one, or list those that come with Tocsin');
  city
    .command('create')
    .description('make a folder for a city, from a GeoJSON file of its areas')
    .argument('<folder>')
    .requiredOption('--name <name>', "the city's name, as people write it")
    .requiredOption('--areas <file>', 'a GeoJSON file with one named outline for each area, in longitude and latitude')
    .requiredOption('--time-zone <zone>', 'such as Europe/Paris')
    .requiredOption('--country <code>', 'the two-letter ISO code, such as US or GB')
    .option('--subreddits <names>', "the city's subreddits, separated by commas")
    .option('--feeds <urls>', 'feeds of local news, separated by commas')
    .option('--name-property <name>', 'the property that names each area; by default, it is guessed')
    .option('--district-property <name>', 'the property that names the larger district of each area')
    .option('--population-property <name>', "the property that holds each area's population")
    .option('--area-word <word>', 'what people call an area, such as ward; by default, it is guessed')
    .option('--district-word <word>', 'what people call a district; by default, it is guessed')
    .option('--force', 'replace a city that is in the folder, with any edits to it')
    .action(create);
  city
    .command('check')
    .description("check a city's files; by default, those of the home's city")
    .argument('[city]', 'its folder, or the name of a city that comes with Tocsin')
    .action(check);
  city.command('list').description('list the cities that come with Tocsin').action(list);
}

function summaryText({
  name,
  time_zone,
  country,
  districts,
  areas,
  landmarks,
  risky_names,
  sources,
}: CitySummary): string {
  const more = risky_names.length > SHOWN_NAMES ? `, and ${risky_names.length - SHOWN_NAMES} more` : '';
  return [
    `${name} (${country}, ${time_zone}): ${plural(districts, 'district')}, ${plural(areas, 'area')}, ${plural(landmarks, 'landmark')}`,
    risky_names.length > 0 &&
      `Names that need more evidence in a text: ${risky_names.slice(0, SHOWN_NAMES).join(', ')}${more}`,
    sources.length > 0 && `Sources of its own: ${sources.join(', ')}`,
  ]
    .filter(Boolean)
    .join('\n');
}

async function create(folder: string, options: CityOptions, command: Command): Promise<void> {
  const { settings, print } = invocation();
  const { createCity } = await import('../../../features/cities/create.ts');
  // These two flags are also settings, and so the settings have parsed them.
  const flags = command.optsWithGlobals();
  const { subreddits, feeds } = settings as Pick<CityOptions, 'subreddits' | 'feeds'>;
  const lists = { subreddits: flags.subreddits && subreddits, feeds: flags.feeds && feeds };
  const summary = await createCity(folder, { ...options, ...lists }, note);
  await print(summary, () => `Made ${summary.folder}.\n${summaryText(summary)}`);
  note(`Try it: tocsin demo --city ${JSON.stringify(summary.folder)}`);
}

async function check(name: string | undefined): Promise<void> {
  const { settings, print } = invocation();
  const { checkCity } = await import('../../../features/cities/check.ts');
  const { cityToCheck } = await import('../../../platform/city/choose.ts');
  const summary = checkCity(await cityToCheck({ ...settings, city: name ?? settings.city }));
  for (const warning of summary.warnings) note(warning);
  await print(summary, () => `${summary.folder} is valid.\n${summaryText(summary)}`);
}

async function list(): Promise<void> {
  const { print } = invocation();
  const { bundledCities, bundledCity, defaultCityId } = await import('../../../platform/city/folder.ts');
  for (const { id, name, folder } of bundledCities().map((each) => bundledCity(each))) {
    const isDefault = id === defaultCityId();
    await print({ id, name, folder, default: isDefault }, () => `${id}  ${name}${isDefault ? ' (default)' : ''}`);
  }
}
