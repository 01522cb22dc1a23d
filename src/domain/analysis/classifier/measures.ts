// Measures of a text that several models use as features. Retrain them after changing one.

export const logBucket = (count: number): number => Math.min(Math.floor(Math.log2(count + 1)), 7);

/** How many words after the first are capitalised in a text's opening. A headline has many. */
export const openingCapitals = (text: string): number => text.slice(0, 80).match(/ [A-Z][a-z]/g)?.length ?? 0;
