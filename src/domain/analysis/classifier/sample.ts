const TEST_SHARE = 0.15;

/** A linear congruential generator: returns numbers in [0, 1), the same on every machine. */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export function shuffled<Item>(items: Iterable<Item>, random: () => number): Item[] {
  return [...items]
    .map((item) => ({ item, place: random() }))
    .sort((one, other) => one.place - other.place)
    .map(({ item }) => item);
}

/** Splits 85/15 within each label. Identical texts stay on one side, or the test would reward memorisation. */
export function splitExamples<Row extends { text: string; label: string }>(
  rows: readonly Row[],
  seed: number,
): { train: Row[]; test: Row[] } {
  const random = seededRandom(seed);
  const labelOf = new Map(rows.map(({ text, label }) => [text, label]));
  const tested = new Set(
    [...new Set(labelOf.values())].flatMap((label) => {
      const texts = [...labelOf.keys()].filter((text) => labelOf.get(text) === label);
      return shuffled(texts, random).slice(0, Math.round(texts.length * TEST_SHARE));
    }),
  );
  return { train: rows.filter(({ text }) => !tested.has(text)), test: rows.filter(({ text }) => tested.has(text)) };
}
