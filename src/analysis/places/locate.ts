import type { PlaceHints, SourceRecord } from '../../records/record.ts';
import type { Token } from '../terms/tokens.ts';
import type { Gazetteer } from './gazetteer.ts';
import { namedPlaces } from './named-places.ts';
import type { Place, Region } from './place.ts';
import type { ShapeIndex } from './polygons.ts';

export interface City {
  gazetteer: Gazetteer;
  /** Functions, so that polygons are loaded only if a record has a point. */
  areaShapes: () => ShapeIndex;
  zipShapes: () => ShapeIndex;
}

const NOWHERE = { borough: null, neighborhood: null, latitude: null, longitude: null };

function placeIn(region: Region | typeof NOWHERE, locationSource: Place['locationSource'], zip?: string): Place {
  const { borough, neighborhood, latitude, longitude } = region;
  const named = neighborhood ? 'neighborhood' : borough ? 'borough' : null;
  const precision = locationSource === 'coordinates' ? 'point' : locationSource === 'zip' ? 'zip' : named;
  return { borough, neighborhood, latitude, longitude, zip: zip ?? null, locationSource, precision, places: [] };
}

function cityZip({ zip }: PlaceHints, gazetteer: Gazetteer): string | undefined {
  const fiveDigits = zip?.match(/^\s*(\d{5})(?:\d{4})?\b/)?.[1];
  return fiveDigits && gazetteer.zip(fiveDigits) ? fiveDigits : undefined;
}

function byCoordinates(hints: PlaceHints, city: City): Place | undefined {
  const { latitude, longitude } = hints;
  if (latitude === undefined || longitude === undefined) return undefined;
  const area = city.areaShapes().idAt(latitude, longitude);
  const region = area && city.gazetteer.area(area);
  if (!region) return undefined;
  const zip = cityZip(hints, city.gazetteer) ?? city.zipShapes().idAt(latitude, longitude);
  return placeIn({ ...region, latitude, longitude }, 'coordinates', zip);
}

function byZip(hints: PlaceHints, gazetteer: Gazetteer): Place | undefined {
  const zip = cityZip(hints, gazetteer);
  const region = zip && gazetteer.zip(zip);
  return region ? placeIn(region, 'zip', zip) : undefined;
}

function byName(
  { hints, observation }: Pick<SourceRecord, 'hints' | 'observation'>,
  tokens: readonly Token[],
  gazetteer: Gazetteer,
): Place {
  const field = gazetteer.borough(hints.borough ?? '') ?? gazetteer.borough(observation?.submetric ?? '');
  const subreddit = gazetteer.subreddit(hints.subreddit ?? '');
  const named = namedPlaces(tokens, gazetteer, (field ?? subreddit)?.borough);

  // The field, or else the first name, settles the borough. A neighbourhood of that borough makes it more exact.
  const borough = (field ?? named[0])?.borough;
  const neighborhood = named.find((region) => region.borough === borough && region.neighborhood !== null);
  if (neighborhood) return placeIn(neighborhood, 'text');
  if (field) return placeIn(field, 'borough_field');
  if (named[0]) return placeIn(named[0], 'text');
  return subreddit ? placeIn(subreddit, 'subreddit') : placeIn(NOWHERE, null);
}

/** Tries the most exact evidence first. `tokens` are those of the record's text. */
export function locate(
  record: Pick<SourceRecord, 'hints' | 'observation'>,
  tokens: readonly Token[],
  city: City,
): Place {
  return (
    byCoordinates(record.hints, city) ?? byZip(record.hints, city.gazetteer) ?? byName(record, tokens, city.gazetteer)
  );
}
