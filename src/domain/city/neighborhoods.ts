import { TocsinError } from '../errors.ts';
import type { GazetteerData, NeighborhoodRow } from './gazetteer-data.ts';
import type { Region } from './place.ts';

function rowError(row: NeighborhoodRow, problem: string, fix: string): TocsinError {
  return new TocsinError(`In neighborhoods.csv, ${row.name} ${problem}: ${fix}.`);
}

/** A neighbourhood either has outlines of its own, which makes it a map area, or is part of a neighbourhood that does. */
export class Neighborhoods {
  readonly #byName = new Map<string, { region: Region; mapArea: string }>();
  readonly #byCode = new Map<string, Region>();

  constructor({ city, neighborhoods, areas }: GazetteerData) {
    const districts = Object.keys(city.districts);
    const centers = new Map(areas.map((area) => [area.area, area]));

    for (const row of neighborhoods) {
      const { district, name } = row;
      if (city.hasDistricts ? !districts.includes(district) : district) {
        const fix = city.hasDistricts ? `use one of ${districts.join(', ')}` : 'list the districts in city.yaml';
        throw rowError(row, `is in the unknown district "${district}"`, fix);
      }
      if (this.#byName.has(`${district}/${name}`)) throw rowError(row, 'has two rows', 'keep one');
      if (Boolean(row.part_of) === row.areas.length > 0 || !row.areas.every((area) => centers.has(area))) {
        throw rowError(row, `has the areas "${row.areas.join('; ')}"`, 'give either codes from areas.csv or part_of');
      }
      const center = centers.get(row.areas[0] ?? '');
      const latitude = row.latitude ?? center?.latitude;
      const longitude = row.longitude ?? center?.longitude;
      if (latitude === undefined || longitude === undefined) {
        throw rowError(row, 'has no point', 'give its latitude and longitude');
      }
      const region: Region = {
        name,
        borough: district || city.name,
        // Without districts, the areas are what is counted.
        neighborhood: (!city.hasDistricts && row.part_of) || name,
        latitude,
        longitude,
        precision: 'neighborhood',
      };
      this.#byName.set(`${district}/${name}`, { region, mapArea: row.part_of || name });
      for (const area of row.areas) {
        const owner = this.#byCode.get(area);
        if (owner) throw rowError(row, `shares the area ${area} with ${owner.name}`, 'keep it in one row');
        this.#byCode.set(area, region);
      }
    }

    const stray = neighborhoods.find((row) => row.part_of && this.areaOf(row.district, row.part_of) !== row.part_of);
    if (stray) throw rowError(stray, `is part of "${stray.part_of}"`, 'name a row of its district that has areas');
    const unnamed = areas.find(({ area }) => !this.#byCode.has(area));
    if (unnamed) throw new TocsinError(`The area ${unnamed.area} has no name: add it to a row of neighborhoods.csv.`);
  }

  /** Resolves a reference from another data file, and throws if the neighbourhood is unknown. */
  named(district: string, name: string): Region {
    const found = this.#byName.get(`${district}/${name}`);
    if (!found)
      throw new TocsinError(
        `${district || 'The city'} has no neighbourhood "${name}": use a name from neighborhoods.csv.`,
      );
    return found.region;
  }

  withCode(code: string): Region | undefined {
    return this.#byCode.get(code);
  }

  /** The name itself, and the neighbourhoods that belong to the map area of that name. */
  within(name: string): string[] {
    const parts = [...this.#byName.values()].filter(({ mapArea }) => mapArea === name);
    return [...new Set([name, ...parts.map(({ region }) => region.name)])];
  }

  areaOf(district: string | null, name: string): string | undefined {
    return this.#byName.get(`${district ?? ''}/${name}`)?.mapArea;
  }
}
