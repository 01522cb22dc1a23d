import { quickHash } from '../../hash.ts';
import type { Features } from '../classifier/classifier.ts';
import { logBucket } from '../classifier/measures.ts';
import type { Match } from '../match.ts';
import type { Claim } from './claims.ts';
import type { Sentence } from './sentences.ts';
import { HEALTH_THEMES } from './themes.ts';

/** Words are read up to here. Illnesses are read wherever they stand. */
const OPENING_UNITS = 200;
const STEM_LETTERS = 6;
const SEED = 0x811c9dc5;

/** Words and their pairs are too many to name one by one. The result has 30 bits, which V8 stores without allocating. */
const featureOf = (first: number, second: number): number => (Math.imul(first, 0x9e3779b1) ^ second) >>> 2;

function claimFeatures(claims: readonly Claim[]): Set<string> {
  const features = new Set<string>();
  for (const { who, link, mode, illness } of claims) {
    features.add(`claim:${who} ${link} ${mode}`).add(`claim:${who} ${link === 'none'} ${mode} ${illness.shape}`);
  }
  return features;
}

function termFeatures(matches: readonly Match[], units: number, titleEnd: number): Set<string> {
  const terms = new Set<string>();
  const counted = matches.filter(({ group }) => group !== 'severity');
  for (const { group, name, sense, start } of matches) {
    const place = start < titleEnd ? 'title' : 'body';
    terms.add(`term:${name} ${sense === 'figurative'}`).add(`term:${group} ${sense} ${place}`);
  }
  const names = new Set(counted.map(({ name }) => name));
  return terms
    .add(`terms:${logBucket(counted.length)}`)
    .add(`names:${logBucket(names.size)} length:${logBucket(units)}`)
    .add(`density:${counted.length > 0 ? logBucket(units / counted.length) : 'none'}`);
}

/** A theme means one thing beside a term, where it may make that a backdrop, and another without. */
function themeFeatures(
  themes: ReadonlyMap<string, number>,
  inTitle: ReadonlySet<string>,
  standing: string,
  units: number,
): Set<string> {
  const features = new Set<string>();
  let health = 0;
  let other = 0;
  for (const [theme, count] of themes) {
    features.add(`${standing} theme:${theme}`);
    if (count > 1) features.add(`${standing} theme:${theme} again`);
    if (inTitle.has(theme)) features.add(`${standing} theme:${theme} title`);
    if (HEALTH_THEMES.has(theme)) health += count;
    else other += count;
  }
  return features
    .add(`${standing} length:${logBucket(units)}`)
    .add(`${standing} health:${logBucket(health)} other:${logBucket(other)}`)
    .add(`${standing} health density:${health > 0 ? logBucket(units / health) : 'none'}`);
}

/**
 * Feature groups: the first sentence's words, the words of it and of any sentence on health, pairs of kinds of word, the lexicon's terms, themes, and what
 * is said about each illness. A disease's name is a feature only among the terms, so the rest holds for any disease.
 */
export function featuresOf(
  sentences: readonly Sentence[],
  claims: readonly Claim[],
  matches: readonly Match[],
): Features {
  const [title, words, pairs]: [number[], number[], number[]] = [[], [], []];
  const titleThemes = new Set<string>();
  const themes = new Map<string, number>();
  let units = 0;
  for (const sentence of sentences) {
    const isTitle = sentence === sentences[0];
    const opening = sentence.slice(0, Math.max(0, OPENING_UNITS - units));
    units += sentence.length;
    // Most sentences have nothing to do with health, and their themes say all that matters.
    let isRead = isTitle;
    for (const { theme, match } of opening) {
      if (theme) themes.set(theme, (themes.get(theme) ?? 0) + 1);
      if (theme && isTitle) titleThemes.add(theme);
      isRead ||= theme ? HEALTH_THEMES.has(theme) : match !== undefined;
    }
    let previous = 0;
    for (const { word, shape } of isRead ? opening : []) {
      const kind = quickHash(shape, SEED);
      const isWhole = shape === 'DISEASE' || shape === 'NUMBER' || (shape === word && word.length <= STEM_LETTERS);
      const stem = isWhole ? kind : quickHash(word.slice(0, STEM_LETTERS), SEED);
      words.push(featureOf(1, stem));
      if (shape !== word) words.push(featureOf(1, kind));
      if (isTitle) title.push(featureOf(2, stem));
      pairs.push(featureOf(previous, kind));
      previous = kind;
    }
  }
  const titleEnd = sentences[1]?.[0]?.start ?? Infinity;
  const first = matches.find(({ group, sense }) => group !== 'severity' && sense !== 'figurative');
  const place = first ? (first.start < titleEnd ? 'title' : 'body') : 'none';
  // The pandemic is often a mere backdrop, and other diseases seldom are.
  const isOtherDisease = matches.some(
    ({ group, name, sense }) => group === 'disease' && name !== 'COVID-19' && sense !== 'figurative',
  );
  const standing = isOtherDisease ? 'disease' : place;
  return [
    title,
    words,
    pairs,
    termFeatures(matches, units, titleEnd),
    themeFeatures(themes, titleThemes, standing, units),
    claimFeatures(claims),
  ];
}
