import { type Claim, isFirstHand, isOpen } from './claims.ts';

const diseaseOf = ({ illness }: Claim): string | undefined =>
  illness.shape === 'DISEASE' ? illness.match?.name : undefined;

const namesIn = (claims: readonly Claim[]): string[] => [...new Set(claims.flatMap((claim) => diseaseOf(claim) ?? []))];
const isDismissed = ({ mode, who }: Claim): boolean => mode === 'denied' || mode === 'long ago' || who === 'animal';

/**
 * Whether a claim is a first-hand diagnosis, which is a report whatever the models say. For a grave disease it is enough
 * to have it.
 */
export function isDiagnosis(claim: Claim, grave: ReadonlySet<string>): boolean {
  const disease = diseaseOf(claim);
  if (!disease || !isOpen(claim) || claim.link === 'none') return false;
  const { who, link, mode, sentence } = claim;
  const isGrave = grave.has(disease);
  if (mode !== 'stated' && !(isGrave && mode === 'suspected' && link === 'diagnosis')) return false;
  // "Just got diagnosed with measles", "our farmhand tested positive".
  const isTold = sentence.some(({ word }) => word === 'diagnosed' || word === 'tested' || word === 'test');
  if (link === 'diagnosis') return isFirstHand(claim) || ((who === 'implied' || who === 'mine') && isTold);
  return link === 'has' && isGrave && isFirstHand(claim);
}

/**
 * The diseases that a report says someone has. If it says so of none, and tells only of symptoms, they are the diseases
 * that it names as a possibility, except the grave ones: "fever and a cough, where can I get a covid test?"
 */
export function reportedDiseases(claims: readonly Claim[], grave: ReadonlySet<string>): string[] {
  const open = claims.filter(isOpen);
  const had = namesIn(
    open.filter((claim) => claim.link !== 'none' && claim.who !== 'anyone' && claim.mode !== 'asked'),
  );
  if (had.length > 0) return had;
  const excluded = namesIn(claims.filter(isDismissed));
  return namesIn(claims).filter(
    (name) => !grave.has(name) && (!excluded.includes(name) || namesIn(open).includes(name)),
  );
}

/** The grave diseases that a text names only to rule them out, or as long past or an animal's. */
export function dismissedDiseases(claims: readonly Claim[], grave: ReadonlySet<string>): string[] {
  const standing = namesIn(claims.filter((claim) => !isDismissed(claim)));
  return namesIn(claims).filter((name) => grave.has(name) && !standing.includes(name));
}
