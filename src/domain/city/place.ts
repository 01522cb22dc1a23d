/** A place in the city that is named in a text. The offsets are into the text, as `slice` takes them. */
interface NamedPlace {
  name: string;
  /** In a city without districts, the city's name. */
  borough: string;
  start: number;
  end: number;
}

export interface Place {
  /** The district. Always null in a city that has none. */
  borough: string | null;
  neighborhood: string | null;
  /** The record's own coordinates, or a representative point of its ZIP code or neighbourhood. Null for a borough. */
  latitude: number | null;
  longitude: number | null;
  zip: string | null;
  location_source: 'coordinates' | 'zip' | 'borough_field' | 'text' | 'subreddit' | 'correction' | null;
  /** The precision of the main place. A station, a hospital or a landmark is a point. */
  location_precision: 'point' | 'zip' | 'neighborhood' | 'borough' | null;
  /** In text order, and at most 50. The main place need not be among them. */
  places: NamedPlace[];
}

/** A place in the gazetteer, with its representative point. Boroughs and long streets have no point. */
export interface Region extends Pick<Place, 'neighborhood' | 'latitude' | 'longitude'> {
  name: string;
  /** In a city without districts, the city's name. */
  borough: string;
  precision: NonNullable<Place['location_precision']>;
}
