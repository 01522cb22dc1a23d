import { distanceKm } from '../../statistics/clusters/places.ts';
import type { Circle } from '../signals/signal.ts';
import type { Episode } from './episodes.ts';

/** Clusters whose edges are closer than this are one outbreak. */
const NEAR_KM = 1.5;

export interface Group extends Episode {
  subject: string;
  /** Both are null for the whole city. */
  division: string | null;
  cluster: Circle | null;
}

export function areNear(one: Circle, other: Circle): boolean {
  return distanceKm(one, other) <= one.radius_km + other.radius_km + NEAR_KM;
}
