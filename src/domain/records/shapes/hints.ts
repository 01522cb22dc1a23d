import { postalCodeIn } from '../../city/countries.ts';
import { currentCity } from '../../city/current.ts';
import { divisionWord } from '../../city/divisions.ts';
import { type Fields, parseNumber } from '../fields.ts';
import type { PlaceHints } from '../record.ts';
import { cleanText } from '../text.ts';

// The dotted names are what a nested `location` becomes in a table.
const LATITUDE = ['latitude', 'lat', 'location.latitude', 'location.lat'];
const LONGITUDE = ['longitude', 'lon', 'lng', 'location.longitude', 'location.lon', 'location.lng'];
const ZIP = ['zip', 'zip_code', 'incident_zip', 'postal_code', 'postcode', 'location.zip'];
const BOROUGH = ['borough', 'location.borough'];

export function readHints(fields: Fields): PlaceHints {
  const location = fields.nested('location');
  return location ? { ...hintsIn(location), ...hintsIn(fields) } : hintsIn(fields);
}

function hintsIn(fields: Fields): PlaceHints {
  const hints: PlaceHints = {};
  const latitude = degrees(fields.string(...LATITUDE), 90);
  const longitude = degrees(fields.string(...LONGITUDE), 180);
  if (latitude !== undefined && longitude !== undefined) Object.assign(hints, { latitude, longitude });

  const written = fields.string(...ZIP);
  const zip = written && postalCodeIn(currentCity().country, written);
  if (zip) hints.zip = zip;
  const borough = fields.string(...BOROUGH, divisionWord());
  if (borough && !/^unspecified$/i.test(borough)) hints.borough = cleanText(borough);
  const subreddit = fields.string('subreddit')?.replace(/^\/?r\//i, '');
  if (subreddit) hints.subreddit = cleanText(subreddit);
  return hints;
}

/** No coordinate reaches a thousand, so a comma in one is a decimal comma. */
function degrees(text: string | undefined, limit: number): number | undefined {
  const value = parseNumber(text?.replace(',', '.').replace('−', '-'));
  return value !== undefined && Math.abs(value) <= limit ? value : undefined;
}
