import type { City } from '../../domain/city/current.ts';
import type { Report } from '../report.ts';
import type { Settings } from '../settings/schema.ts';
import { bundledCity, cityInFolder, cityNamed, isCityFolder } from './folder.ts';
import { type RememberedCity, readHomeCity, recall } from './remembered.ts';

const LOOKUP_MS = 2000;

/** The city to start with: the one that was given, or else the home's, or else the default. Starts no server. */
export async function chooseCity({ city, home, postgresUrl }: Settings, report: Report): Promise<City> {
  if (city !== undefined) return cityNamed(city);
  const remembered = (postgresUrl && (await cityInDatabase(postgresUrl))) || readHomeCity(home);
  return remembered ? recall(remembered, report) : bundledCity();
}

/** Like `chooseCity`, but reads a remembered city's folder as it is now, and throws if that can't be done. */
export async function cityToCheck(settings: Settings): Promise<City> {
  const city = await chooseCity(settings, () => {});
  return city.custom && isCityFolder(city.folder) ? cityInFolder(city.folder) : city;
}

/** A failure is ignored. A command that needs the database reports it, and then takes the city from there anyway. */
async function cityInDatabase(connectionString: string): Promise<RememberedCity | undefined> {
  const { default: pg } = await import('pg');
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: LOOKUP_MS, query_timeout: LOOKUP_MS });
    await client.on('error', () => {}).connect();
    const { rows } = await client.query('select remembered from city').finally(() => void client.end());
    return rows[0]?.remembered;
  } catch {
    return undefined;
  }
}
