import { type Fact, type Subject, UNKNOWN } from './facts.ts';

/** These fields hold the user's original record, whose shape Tocsin does not promise. */
const OPAQUE = /^original(_record)?$/;
/** Programs switch on these fields, and no schema lists their values. */
const ENUM_FIELDS = /^(event|result|status)$/;

export const fieldPath = (path: string, name: string): string => (path ? `${path}.${name}` : name);

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : typeof value);

/** Derives facts from sample values. Null is not counted as a type, since a sample contains one only by chance. */
export function sampleFacts(owner: string, samples, path = '', optional = false): Fact[] {
  const values = samples.filter((value) => value !== null);
  if (!path && values.length === 0)
    throw new Error(`There is no sample output from ${owner}. Add test data that produces some.`);
  const types = values.map((value) =>
    ENUM_FIELDS.test(path) && typeof value === 'string' && /^\w[\w ]*$/.test(value)
      ? JSON.stringify(value)
      : kindOf(value),
  );
  const facts: Fact[] = path ? [{ owner, verb: 'gives', path, optional, types: types[0] ? types : [UNKNOWN] }] : [];
  if (OPAQUE.test(path)) return facts;
  const items = values.filter(Array.isArray).flat();
  if (items.length > 0) facts.push(...sampleFacts(owner, items, `${path}[]`));
  const objects = values.filter((value) => kindOf(value) === 'object');
  for (const name of new Set<string>(objects.flatMap(Object.keys))) {
    const found = objects.filter((object) => name in object).map((object) => object[name]);
    facts.push(...sampleFacts(owner, found, fieldPath(path, name), found.length < objects.length));
  }
  return facts;
}

function alternatives(schema) {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(alternatives) ?? [schema];
}

function typesOf(schema): string[] {
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value));
  return [schema.type ?? UNKNOWN].flat().map((type) => (type === 'integer' ? 'number' : type));
}

/** Derives facts from a JSON Schema, including the defaults of inputs. */
export function schemaFacts(subject: Subject, schema, path = '', optional = false): Fact[] {
  const options = alternatives(schema);
  const facts: Fact[] = path ? [{ ...subject, path, optional, types: options.flatMap(typesOf) }] : [];
  if (subject.verb === 'takes' && 'default' in schema) {
    facts.push({ ...subject, verb: 'defaults', path, types: [JSON.stringify(schema.default)] });
  }
  for (const { items, properties = {}, required = [], additionalProperties: values } of options) {
    if (items) facts.push(...schemaFacts(subject, items, `${path}[]`));
    if (typeof values === 'object') facts.push(...schemaFacts(subject, values, fieldPath(path, '*')));
    for (const [name, field] of Object.entries(properties)) {
      facts.push(...schemaFacts(subject, field, fieldPath(path, name), !required.includes(name)));
    }
  }
  return facts;
}
