// The names that a new city's files start with.
import { keyOf } from '../../world/gazetteer.ts';
import type { Area } from './areas.ts';
import { type NameKnowledge, type NameRisk, partsOf, riskOf } from './risky-names.ts';

export interface CityNames {
  /** The rows of `neighborhoods.csv`. */
  rows: Record<string, string>[];
  /** The `districts` of `city.yaml`. */
  districts: Record<string, object>;
  ordinaryWords: string[];
  givenNames: string[];
  /** The names that need more evidence. */
  risky: string[];
}

export function cityNames(areas: Area[], knowledge: NameKnowledge): CityNames {
  const districts = [...new Set(areas.flatMap(({ district }) => district || []))].sort();
  const everyName = [...districts, ...areas.flatMap(({ name }) => [name, ...partsOf(name)])].map(keyOf);
  // A part that two areas share names neither.
  const isOwn = (part: string): boolean => everyName.indexOf(keyOf(part)) === everyName.lastIndexOf(keyOf(part));
  const all: NameRisk[] = [];
  const rows = areas.map(({ id, name, district }) => {
    const risks = [name, ...partsOf(name).filter(isOwn)].map((each) => riskOf(each, knowledge));
    all.push(...risks);
    const needing = (needs: NameRisk['needs']): string =>
      risks
        .flatMap((risk) => (risk.needs === needs && (needs !== 'nothing' || risk.name !== name) ? risk.name : []))
        .join('; ');
    return {
      ...(district && { district }),
      ...{ name, areas: id, part_of: '', latitude: '', longitude: '', other_names: needing('nothing') },
      ...{
        needs_hint: needing('hint'),
        needs_preposition: needing('preposition'),
        needs_district: needing('district'),
      },
      subreddits: '',
    };
  });
  const entries = districts.map((name) => {
    const risk = riskOf(name, knowledge);
    all.push(risk);
    const key = risk.needs === 'hint' ? 'needsHint' : 'needsPreposition';
    return [name, risk.needs === 'nothing' ? {} : { [key]: [name] }];
  });
  const those = (test: (risk: NameRisk) => boolean): string[] => [...new Set(all.filter(test).map(({ name }) => name))];
  return {
    rows,
    districts: Object.fromEntries(entries),
    ordinaryWords: those(({ isOrdinaryWord }) => isOrdinaryWord),
    givenNames: those(({ isGivenName }) => isGivenName),
    risky: those(({ needs }) => needs !== 'nothing'),
  };
}
