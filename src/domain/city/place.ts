/** A place of the city that a text names. The offsets are into the text, as `slice` takes them. */
interface NamedPlace {
  name: string;
  borough: string;
  start: number;
  end: number;
}

export interface Place {
  borough: string | null;
  neighborhood: string | null;
  /** The record's own point, or one that stands for its ZIP code or neighbourhood. Null for a borough alone. */
  latitude: number | null;
  longitude: number | null;
  zip: string | null;
  location_source: 'coordinates' | 'zip' | 'borough_field' | 'text' | 'subreddit' | null;
  /** How exact the main place is. A station, a hospital or a landmark is a point. */
  location_precision: 'point' | 'zip' | 'neighborhood' | 'borough' | null;
  /** In text order, and at most 50. The main place need not be among them. */
  places: NamedPlace[];
}

/** A place that the gazetteer knows, with the point that stands for it. A borough, or a long street, has none. */
export interface Region extends Pick<Place, 'neighborhood' | 'latitude' | 'longitude'> {
  name: string;
  borough: string;
  precision: NonNullable<Place['location_precision']>;
}
