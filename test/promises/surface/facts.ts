/** One promise, written as a line: `tocsin search takes --limit?: string`. */
export interface Fact {
  owner: string;
  verb: 'takes' | 'gives' | 'defaults';
  /** Fields are joined by dots. `[]` is a list's items, and `*` a map's values. */
  path: string;
  optional?: boolean;
  /** Names of types, or exact values as JSON. */
  types: string[];
}

export type Subject = Pick<Fact, 'owner' | 'verb'>;

/** The type of a field that was null in every sample. */
export const UNKNOWN = 'unknown';

const keyOf = ({ owner, verb, path }: Fact): string => `${owner} ${verb} ${path}`;
const isValue = (type: string): boolean => /^["\d[{-]|^(true|false)$/.test(type);
const byKey = (facts: Fact[]): Map<string, Fact> => new Map(facts.map((fact) => [keyOf(fact), fact]));

function lineOf(fact: Fact): string {
  return `${keyOf(fact)}${fact.optional ? '?' : ''}: ${[...new Set(fact.types)].sort().join(' | ')}`;
}

export function formatFacts(facts: Fact[]): string {
  const lines = [...byKey(facts)].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  return lines.map(([, fact]) => `${lineOf(fact)}\n`).join('');
}

export function parseFacts(text: string): Fact[] {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => {
      const parts = /^(.+?) (takes|gives|defaults) (.+?)(\?)?: (.+)$/.exec(line);
      if (!parts) throw new Error(`This line is not a valid promise: ${line}`);
      const [, owner, verb, path, optional, types] = parts;
      return { owner, verb: verb as Fact['verb'], path, optional: Boolean(optional), types: types.split(' | ') };
    });
}

function covers({ types }: Fact, type: string): boolean {
  if (types.includes(type) || types.includes(UNKNOWN) || type === UNKNOWN) return true;
  return isValue(type) && types.includes(typeof JSON.parse(type));
}

/** An input's type may widen. An output's type may narrow, and it may gain exact values but not lose any. */
function keeps(current: Fact, released: Fact): boolean {
  if (released.verb === 'defaults') return lineOf(current) === lineOf(released);
  if (released.verb === 'takes')
    return !(released.optional && !current.optional) && released.types.every((type) => covers(current, type));
  const typeOf = (type: string): string => (isValue(type) ? typeof JSON.parse(type) : type);
  return (
    !(current.optional && !released.optional) &&
    released.types.filter(isValue).every((value) => covers(current, value)) &&
    current.types.every((type) => covers({ ...released, types: released.types.map(typeOf) }, typeOf(type)))
  );
}

/** Whether a caller who supplied every input that the release required must now supply this input too. */
function isNewlyRequired(fact: Fact, promised: Fact[]): boolean {
  if (fact.verb !== 'takes' || fact.optional || /(\[\]|\*)$/.test(fact.path)) return false;
  const parent = fact.path.includes('.') ? fact.path.replace(/\.[^.]*$/, '') : undefined;
  return promised.some(({ owner, path }) => owner === fact.owner && (parent === undefined || path === parent));
}

export function brokenPromises(promised: Fact[], today: Fact[]): string[] {
  const [released, current] = [byKey(promised), byKey(today)];
  const broken = promised.flatMap((fact) => {
    const found = current.get(keyOf(fact));
    if (!found) return `gone: ${lineOf(fact)}`;
    return keeps(found, fact) ? [] : `changed: ${lineOf(fact)}, to ${lineOf(found)}`;
  });
  const newlyRequired = today.filter((fact) => !released.has(keyOf(fact)) && isNewlyRequired(fact, promised));
  return [...broken, ...newlyRequired.map((fact) => `new, and required: ${lineOf(fact)}`)];
}

/** The facts that are new, or that have a new type or value. */
export function additions(promised: Fact[], today: Fact[]): Fact[] {
  const released = byKey(promised);
  return today.filter((fact) => {
    const found = released.get(keyOf(fact));
    return !found || !fact.types.every((type) => covers(found, type));
  });
}

export function exactly(owner: string, path: string, ...values: unknown[]): Fact {
  return { owner, verb: 'gives', path, types: values.map((value) => JSON.stringify(value)) };
}
