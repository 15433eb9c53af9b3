import levenshtein from 'damerau-levenshtein';

/**
 * Picks words of the catalog: those within so many edits of a word, or the compounds whose last part starts with a stem.
 * A word with another first letter is one edit away at most.
 */
export type WordPattern = { near: string; edits: 1 | 2 } | { compoundOf: string };

/** In a compound: the letters before its last part at least, and those that an ending adds to the stem at most. */
export const COMPOUND = { modifier: 3, ending: 3 };

/** Only these are corrected, and only to these. */
export const isSpellable = (word: string): boolean => /^\p{L}{3,40}$/u.test(word);

/** How many letters must be added, removed, replaced or swapped with their neighbour to make one word of the other. */
export const editDistance = (a: string, b: string): number => levenshtein(a, b).steps;

export const editsAllowed = (word: string, { near, edits }: { near: string; edits: number }): number =>
  word.charCodeAt(0) === near.charCodeAt(0) ? edits : 1;

export function fits(word: string, pattern: WordPattern): boolean {
  if ('near' in pattern)
    return word !== pattern.near && editDistance(word, pattern.near) <= editsAllowed(word, pattern);
  const start = word.lastIndexOf(pattern.compoundOf);
  return start >= COMPOUND.modifier && word.length - start - pattern.compoundOf.length <= COMPOUND.ending;
}
