export interface Place {
  borough: string | null;
  neighborhood: string | null;
  /** The record's own point, or one that stands for its ZIP code or neighbourhood. Null for a borough alone. */
  latitude: number | null;
  longitude: number | null;
  zip: string | null;
  locationSource: 'coordinates' | 'zip' | 'borough_field' | 'text' | 'subreddit' | null;
}

/** A borough, or a neighbourhood with the point that stands for it. */
export interface Region extends Pick<Place, 'neighborhood' | 'latitude' | 'longitude'> {
  borough: string;
}
