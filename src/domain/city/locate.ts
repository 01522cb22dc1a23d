import type { Token } from '../analysis/terms/tokens.ts';
import type { PlaceHints, SourceRecord } from '../records/record.ts';
import type { Gazetteer } from './gazetteer.ts';
import { mainPlace } from './main-place.ts';
import { type PlaceReading, readPlaces } from './mentions.ts';
import type { Place, Region } from './place.ts';
import type { ShapeIndex } from './polygons.ts';

export interface City {
  gazetteer: Gazetteer;
  /** Functions, so that polygons are loaded only if a record has a point. */
  areaShapes: () => ShapeIndex;
  zipShapes: () => ShapeIndex;
}

const MAX_PLACES = 50;

type MainPlace = Omit<Place, 'places'>;

const NOWHERE: MainPlace = {
  borough: null,
  neighborhood: null,
  latitude: null,
  longitude: null,
  zip: null,
  location_source: null,
  location_precision: null,
};

function placeIn(region: Region, source: Place['location_source'], zip?: string): MainPlace {
  const { borough, neighborhood, latitude, longitude, precision } = region;
  return {
    borough,
    neighborhood,
    latitude,
    longitude,
    zip: zip ?? (precision === 'zip' ? region.name : null),
    location_source: source,
    location_precision: precision,
  };
}

function cityZip({ zip }: PlaceHints, gazetteer: Gazetteer): string | undefined {
  const fiveDigits = zip?.match(/^\s*(\d{5})(?:\d{4})?\b/)?.[1];
  return fiveDigits && gazetteer.zip(fiveDigits) ? fiveDigits : undefined;
}

function byCoordinates(hints: PlaceHints, city: City): MainPlace | undefined {
  const { latitude, longitude } = hints;
  if (latitude === undefined || longitude === undefined) return undefined;
  const area = city.areaShapes().idAt(latitude, longitude);
  const region = area && city.gazetteer.area(area);
  if (!region) return undefined;
  const zip = cityZip(hints, city.gazetteer) ?? city.zipShapes().idAt(latitude, longitude);
  return placeIn({ ...region, latitude, longitude, precision: 'point' }, 'coordinates', zip);
}

function byZip(hints: PlaceHints, gazetteer: Gazetteer): MainPlace | undefined {
  const zip = cityZip(hints, gazetteer);
  const region = zip && gazetteer.zip(zip);
  return region ? placeIn(region, 'zip') : undefined;
}

function byName(reading: PlaceReading, field: Region | undefined, subreddit: Region | undefined): MainPlace {
  const named = mainPlace(reading, field?.borough);
  if (field && !named?.neighborhood) return placeIn(field, 'borough_field');
  if (named) return placeIn(named, 'text');
  return subreddit ? placeIn(subreddit, 'subreddit') : NOWHERE;
}

/** Tries the most precise evidence first. `tokens` is the tokenized text of the record. */
export function locate(
  { text, hints, observation }: Pick<SourceRecord, 'text' | 'hints' | 'observation'>,
  tokens: readonly Token[],
  city: City,
): Place {
  const { gazetteer } = city;
  const field = gazetteer.borough(hints.borough ?? '') ?? gazetteer.borough(observation?.submetric ?? '');
  const subreddit = gazetteer.subreddit(hints.subreddit ?? '');
  const exact = byCoordinates(hints, city) ?? byZip(hints, gazetteer);
  const knownBorough = (exact ?? field ?? subreddit)?.borough ?? null;
  const inCity = knownBorough !== null || gazetteer.isCitySubreddit(hints.subreddit ?? '');

  const reading = readPlaces(text, tokens, gazetteer, { borough: knownBorough, inCity });
  const places = reading.mentions
    .slice(0, MAX_PLACES)
    .map(({ region, start, end }) => ({ name: region.name, borough: region.borough, start, end }));
  const { borough, neighborhood, latitude, longitude, zip, location_source, location_precision } =
    exact ?? byName(reading, field, subreddit);
  return { borough, neighborhood, latitude, longitude, zip, location_source, location_precision, places };
}
