import type { Features } from '../classifier/classifier.ts';
import { logBucket, openingCapitals } from '../classifier/measures.ts';
import { wordSet } from '../terms/words.ts';
import { frameOf, subjectOf } from './frame.ts';
import type { Part } from './outline.ts';

const OPENING_PARTS = 120;
const MAX_ILLNESSES = 3;
const REACH = 5;
const FORMAL = ['has:NEWS', 'has:LINK'];
const SENTENCE_END = new Set(['.', '!', '?']);
const SKIPPED = wordSet('a an the some this that so really very just still bad such been also now');

const isRole = (shape: string): boolean => shape.charCodeAt(0) >= 65 && shape.charCodeAt(0) <= 90;

/** The nearest parts on one side of an illness, within its sentence, skipping filler words. */
function partsBeside(parts: readonly Part[], at: number, step: 1 | -1): Part[] {
  const near: Part[] = [];
  for (let index = at + step; near.length < REACH && Math.abs(index - at) <= 2 * REACH; index += step) {
    const part = parts[index];
    if (!part || SENTENCE_END.has(part.word)) break;
    if (!SKIPPED.has(part.word)) near.push(part);
  }
  return near;
}

function addContext(context: Set<string>, parts: readonly Part[], at: number): void {
  const before = partsBeside(parts, at, -1);
  const after = partsBeside(parts, at, 1);
  const [last = '^', second = '^', third = '^'] = before.map(({ shape }) => shape);
  const [next = '$', then = '$'] = after.map(({ shape }) => shape);
  const name = parts[at]?.word.slice(0, 6);
  context
    .add(`is:${name}`)
    .add(`is:${parts[at - 1]?.shape ?? '^'} ${name}`)
    .add(`is:${name}>${parts[at + 1]?.shape ?? '$'}`)
    .add(`frame:${frameOf(parts, at)}`)
    .add(`subject:${subjectOf(parts, at)}`)
    .add(`<${last}`)
    .add(`<${second} ${last}`)
    .add(`<${third} ${second} ${last}`)
    .add(`>${next}`)
    .add(`>${next} ${then}`);
  for (const { shape } of before) context.add(`<<${shape}`);
  for (const { shape } of after) context.add(`>>${shape}`);
}

/**
 * Feature groups: words, word pairs, the context of each illness, and the style of the whole text. For an acute illness
 * the style features are repeated under separate names, since "I have a heart attack" is usually a joke and "I have the
 * flu" is not.
 */
export function featuresOf(text: string, parts: readonly Part[]): Features {
  const words = new Set<string>();
  const pairs = new Set<string>();
  const context = new Set<string>();
  const style = new Set<string>();
  let illnesses = 0;
  let firstPerson = 0;
  let previous = '^';
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (!part) continue;
    const { word, shape } = part;
    if (part.sense && illnesses++ < MAX_ILLNESSES) addContext(context, parts, at);
    if (at >= OPENING_PARTS) continue;
    words.add(word.length > 6 ? word.slice(0, 6) : word);
    pairs.add(`${previous} ${shape}`);
    if (isRole(shape)) style.add(`has:${shape}`);
    if (shape === 'I' || shape === 'MY' || shape === 'ME') firstPerson++;
    previous = shape;
  }
  const capitals = openingCapitals(text);
  style
    .add(`length:${logBucket(parts.length)}`)
    .add(`own:${logBucket(firstPerson)}`)
    .add(`own:${firstPerson > 0} length:${logBucket(parts.length)}`)
    .add(`illnesses:${logBucket(illnesses)}`)
    .add(`capitals:${logBucket(capitals)}`)
    .add(`lower:${/^[a-z]/.test(text)}`);
  const acute = new Set<string>();
  const first = parts.findIndex(({ sense }) => sense === 'literal');
  if (parts[first]?.acute) {
    const frame = frameOf(parts, first);
    const formal = capitals > 3 || FORMAL.some((cue) => style.has(cue));
    const voice = `formal:${formal} you:${style.has('has:YOU')} short:${parts.length < 40}`;
    const cues = [frame, subjectOf(parts, first), voice, `${frame} ${voice}`, `${firstPerson > 0} ${voice}`];
    for (const name of [...cues, ...style]) acute.add(`acute:${name}`);
  }
  return [words, pairs, context, style, acute];
}
