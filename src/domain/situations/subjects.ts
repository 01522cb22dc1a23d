export const GRAVITIES = ['minor', 'ordinary', 'serious', 'grave'] as const;
export type Gravity = (typeof GRAVITIES)[number];

export interface SubjectData {
  gravity: Partial<Record<Gravity, string[]>>;
  explainedBy: Record<string, string[]>;
  alike: string[][];
  syndromePhrases: Record<string, string[]>;
  names: Record<string, string>;
  usual: string[];
  oftenInNews: string[];
  /** For a type of a disease, such as Salmonellosis, the disease that it counts under. */
  parents: Record<string, string>;
}

/** What is known about the diseases, syndromes and hazards that a situation can be about. */
export class Subjects {
  readonly #gravities = new Map<string, Gravity>();
  readonly #names: Map<string, string>;
  readonly #explainedBy: Map<string, string[]>;

  constructor(readonly data: SubjectData) {
    for (const gravity of GRAVITIES) for (const name of data.gravity[gravity] ?? []) this.#gravities.set(name, gravity);
    for (const [type, parent] of Object.entries(data.parents)) {
      if (!this.#gravities.has(type)) this.#gravities.set(type, this.gravityOf(parent));
    }
    this.#names = new Map(Object.entries(data.names));
    this.#explainedBy = new Map(Object.entries(data.explainedBy));
  }

  gravityOf(subject: string): Gravity {
    return this.#gravities.get(subject) ?? 'ordinary';
  }

  /** Empty unless the subject is a syndrome. */
  explanationsOf(subject: string): string[] {
    return this.#explainedBy.get(subject) ?? [];
  }

  areAlike(one: string, other: string): boolean {
    return one !== other && this.data.alike.some((names) => names.includes(one) && names.includes(other));
  }

  /** The syndrome, for a subject such as "Respiratory illness visits", and otherwise the subject itself. */
  canonical(subject: string): string {
    const text = subject.toLowerCase().replaceAll('_', ' ');
    const phrases = Object.entries(this.data.syndromePhrases);
    return phrases.find(([, each]) => each.some((phrase) => text.includes(phrase)))?.[0] ?? subject;
  }

  /** As it starts a sentence. */
  nameOf(subject: string): string {
    return this.#names.get(subject) ?? subject.replaceAll('_', ' ').replace(/^./, (first) => first.toUpperCase());
  }
}
