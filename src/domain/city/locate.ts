import type { Scope } from '../analysis/labels.ts';
import type { Token } from '../analysis/terms/tokens.ts';
import type { PlaceHints, SourceRecord } from '../records/record.ts';
import type { WorldGazetteer } from '../world/gazetteer.ts';
import { keyOf } from '../world/gazetteer.ts';
import { worldMentions } from '../world/mentions.ts';
import type { Whereabouts } from '../world/whereabouts.ts';
import { tellsOfReturn } from '../world/whereabouts.ts';
import { postalCodeIn } from './countries.ts';
import { currentCity } from './current.ts';
import { divisionOf } from './divisions.ts';
import type { Gazetteer } from './gazetteer.ts';
import type { Place, Region } from './place.ts';
import type { ShapeIndex } from './polygons.ts';
import { mainPlace } from './text/main-place.ts';
import { type PlaceReading, readPlaces } from './text/mentions.ts';
import { divideNames, withOutsideNames } from './text/outside.ts';

/** All that is known of the places in the city and in the world. */
export interface Atlas {
  gazetteer: Gazetteer;
  /** Functions, so that polygons are loaded only if a record has a point. */
  areaShapes: () => ShapeIndex;
  zipShapes: () => ShapeIndex | undefined;
  world: () => WorldGazetteer;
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
    borough: currentCity().hasDistricts ? borough : null,
    neighborhood,
    latitude,
    longitude,
    zip: zip ?? (precision === 'zip' ? region.name : null),
    location_source: source,
    location_precision: precision,
  };
}

/** A code that has two parts may be listed by its first. */
function zipRegion({ zip }: PlaceHints, gazetteer: Gazetteer): Region | undefined {
  const code = zip && postalCodeIn(currentCity().country, zip.trim())?.toLowerCase();
  return code ? (gazetteer.zip(code) ?? gazetteer.zip(code.replace(/ .*/, ''))) : undefined;
}

function byCoordinates(hints: PlaceHints, atlas: Atlas): MainPlace | undefined {
  const { latitude, longitude } = hints;
  if (latitude === undefined || longitude === undefined) return undefined;
  const area = atlas.areaShapes().idAt(latitude, longitude);
  const region = area && atlas.gazetteer.area(area);
  if (!region) return undefined;
  const own = atlas.gazetteer.hasZips ? zipRegion(hints, atlas.gazetteer)?.name : hints.zip;
  const zip = own ?? atlas.zipShapes()?.idAt(latitude, longitude);
  return placeIn({ ...region, latitude, longitude, precision: 'point' }, 'coordinates', zip);
}

function byZip(hints: PlaceHints, gazetteer: Gazetteer): MainPlace | undefined {
  const region = zipRegion(hints, gazetteer);
  return region ? placeIn(region, 'zip') : undefined;
}

function byName(reading: PlaceReading, field: Region | undefined, subreddit: Region | undefined): MainPlace {
  const named = mainPlace(reading, field?.borough);
  if (field && (!named?.neighborhood || field.neighborhood)) return placeIn(field, 'borough_field');
  if (named) return placeIn(named, 'text');
  return subreddit ? placeIn(subreddit, 'subreddit') : NOWHERE;
}

function postedAt({ latitude, longitude, subreddit = '' }: PlaceHints, atlas: Atlas): Whereabouts['posted'] {
  // Some sources write 0, 0 for an unknown position.
  if (latitude && longitude) return atlas.gazetteer.isNearCity(latitude, longitude) ? undefined : 'elsewhere';
  const name = subreddit && atlas.world().named(keyOf(subreddit.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')));
  if (!name || name.kind === 'none' || (name.kind !== 'city' && name.codes[0] === atlas.gazetteer.state))
    return undefined;
  // A subreddit's name has no capitals to go by.
  const isClear =
    name.needs === 'nothing' || name.needs === 'capital' || (name.needs === 'capitals' && name.kind === 'province');
  return isClear ? 'elsewhere' : undefined;
}

export type Locatable = Pick<SourceRecord, 'text' | 'hints' | 'observation'> &
  Partial<Pick<SourceRecord, 'url' | 'source' | 'kind'>>;

export interface Location {
  place: Place;
  whereabouts: Whereabouts;
}

/** Tries the most precise evidence first. `tokens` is the tokenized text of the record. */
export function locate(
  { text, hints, observation, url, source, kind }: Locatable,
  tokens: readonly Token[],
  atlas: Atlas,
): Location {
  const { gazetteer } = atlas;
  const field = gazetteer.division(hints.borough ?? '') ?? gazetteer.division(observation?.submetric ?? '');
  const subreddit = gazetteer.subreddit(hints.subreddit ?? '');
  const exact = byCoordinates(hints, atlas) ?? byZip(hints, gazetteer);
  const knownBorough = exact ? (exact.borough ?? currentCity().name) : ((field ?? subreddit)?.borough ?? null);
  const inCity = knownBorough !== null || gazetteer.isCitySubreddit(hints.subreddit ?? '');

  const world = tokens.length > 0 ? worldMentions(text, tokens, atlas.world()) : [];
  const names = withOutsideNames(gazetteer.names.find(tokens), world, gazetteer);
  const reading = readPlaces(text, tokens, names, gazetteer, { borough: knownBorough, inCity });
  const places = reading.mentions
    .slice(0, MAX_PLACES)
    .map(({ region, start, end }) => ({ name: region.name, borough: region.borough, start, end }));
  const { borough, neighborhood, latitude, longitude, zip, location_source, location_precision } =
    exact ?? byName(reading, field, subreddit);
  const divided = divideNames(text, tokens, { names, reading, world }, gazetteer);
  return {
    place: { borough, neighborhood, latitude, longitude, zip, location_source, location_precision, places },
    whereabouts: {
      home: gazetteer.state,
      city: divided.city,
      world: divided.world,
      posted: inCity ? 'in the city' : postedAt(hints, atlas),
      isLocalOutlet:
        source === currentCity().sourceNames.press || Boolean(kind === 'article' && url && gazetteer.isCityOutlet(url)),
      hasReturned: divided.world.length > 0 && tellsOfReturn(text),
      titleEnd: text.includes('\n') ? text.indexOf('\n') : text.length,
    },
  };
}

/** A record about somewhere else is not placed in the city by a name that it mentions, or by its subreddit. */
export function placeFor({ place }: Location, scope: Scope | null | undefined): Place {
  const isInferred = place.location_source === 'text' || place.location_source === 'subreddit';
  return scope === 'elsewhere' && isInferred ? { ...NOWHERE, places: place.places } : place;
}

/** Moves a record to the division that an analyst gave, if any. Whatever placed it more exactly was then wrong too. */
export function correctedPlace(place: Place, division: string | null | undefined, gazetteer: Gazetteer): Place {
  if (division === undefined || division === divisionOf(place)) return place;
  const region = division === null ? undefined : gazetteer.division(division);
  return { ...(region ? placeIn(region, 'correction') : NOWHERE), places: place.places };
}
