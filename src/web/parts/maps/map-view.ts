import type { ComponentChildren, ComponentProps } from 'preact';
import type { Row } from '../../csv.ts';
import type { Bars } from '../table.tsx';
import type { CityMap } from './city-map.tsx';
import type { MapLegend } from './map-legend.tsx';

/** Everything that the map panel shows for one kind of data. */
export interface MapView {
  controls: ComponentChildren;
  /** The CSV download. */
  rows: Row[];
  map: Omit<ComponentProps<typeof CityMap>, 'alerts'>;
  legend: Omit<ComponentProps<typeof MapLegend>, 'alerts'>;
  topAreas: ComponentProps<typeof Bars>['items'];
  note: string;
}
