export const TEXT_FIELDS = ['name', 'brand', 'labels', 'description'] as const;
/** Where a product says what it is. A long description mentions much else. */
export const KEY_FIELDS = ['name', 'brand', 'labels'] as const;
export type TextField = (typeof TEXT_FIELDS)[number];

/** The lists of tokens in a `SearchDocument`. */
export type Field = TextField | 'exact' | 'words' | 'marks';

/** One of the fields holds one of the tokens, or with `prefix` a token that starts with one. */
export interface Lookup {
  fields: readonly Field[];
  tokens: readonly string[];
  prefix?: true;
}

/** `all` is never empty. An empty `any` matches nothing. */
export type Condition = Lookup | { all: readonly Condition[] } | { any: readonly Condition[] };

export interface Score {
  /** A whole number above 0. */
  points: number;
  when: Condition;
}

/**
 * What an engine is told of a shopper's term. Every point is stated here, and none comes from an engine's own statistics,
 * so both engines give one order and no write can move it.
 */
export interface Term {
  where: Condition;
  /** A document earns the best of each group that it meets. The sum is below `MAX_SCORE`. */
  scores: readonly (readonly Score[])[];
}

/** A search server adds scores as floats, which hold whole numbers up to here. */
export const MAX_SCORE = 2 ** 24;

export const NOTHING: Condition = { any: [] };

export function anyOf(conditions: readonly Condition[]): Condition {
  const flat: Condition[] = [];
  for (const one of conditions) {
    if ('any' in one) flat.push(...one.any);
    else if ('all' in one || one.tokens.length > 0) flat.push(one);
  }
  return flat.length === 1 && flat[0] ? flat[0] : { any: flat };
}

/** Of no conditions, nothing. */
export const allOf = (all: readonly Condition[]): Condition => (all.length > 1 ? { all } : (all[0] ?? NOTHING));

export const isNothing = (condition: Condition): boolean => 'any' in condition && condition.any.length === 0;

export function lookupsIn(condition: Condition, found: Lookup[] = []): Lookup[] {
  if ('tokens' in condition) found.push(condition);
  else for (const part of 'all' in condition ? condition.all : condition.any) lookupsIn(part, found);
  return found;
}

/**
 * Names a condition in a cache, more quickly than its JSON does. No two fields have the same initial, and no token holds
 * a line break or a bracket.
 */
export function keyOf(condition: Condition): string {
  let key = '';
  if ('tokens' in condition) {
    for (const field of condition.fields) key += field.charAt(0);
    for (const token of condition.tokens) key += `\n${token}`;
    return condition.prefix ? `*${key}` : key;
  }
  for (const part of 'all' in condition ? condition.all : condition.any) key += `(${keyOf(part)})`;
  return 'all' in condition ? `&${key}` : key;
}
