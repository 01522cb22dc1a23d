import { perCity } from '../../domain/city/current.ts';
import { boundaries, zipBoundaries } from '../../domain/city/map.ts';
import { readCityFile } from '../../platform/city/folder.ts';

/** The districts and the map areas, simplified for a screen. Exterior rings run clockwise, as d3-geo needs. */
export const cityMap = perCity((city) => readCityFile(city, 'map', boundaries));

/** The same for the areas of postal codes, if the city has them. */
export const zipMap = perCity((city) =>
  readCityFile(city, 'zipMap', zipBoundaries, { type: 'FeatureCollection', features: [] }),
);
