import { stemsOf, termWordsOf, type Word } from '../model/analysis.ts';
import { LENGTH_CLASSES, MARKS } from '../model/marks.ts';
import { isHeadFirst, isStopWord, plainStem } from '../model/languages.ts';
import {
  allOf,
  anyOf,
  type Condition,
  type Field,
  isNothing,
  KEY_FIELDS,
  NOTHING,
  type Score,
  type Term,
  TEXT_FIELDS,
} from '../model/Term.ts';
import {
  type Alternatives,
  headIndex,
  languagesOf,
  MAX_RANKED_WORDS,
  readTerm,
  requiredWords,
  type TermReading,
  type TermText,
} from './TermReading.ts';

/** What a word earns for each unit of its weight, by the best place that holds it. */
const FIELD_POINTS = { name: 16, brand: 12, labels: 8, description: 3 };
/** The thing wanted is what the product is, by its name or its category: a snowboard, and not a snowboard bag. */
const HEAD_POINTS = { name: 20, category: 19 };
/** Two neighbours of the term are neighbours in the name. For each unit of their mean weight. */
const PAIR_POINTS = 8;
/** For the shortest names, for each unit of the term's weight. Longer names get less. */
const SHORT_NAME_POINTS = 2;
/** The share of a word's points that a compound or a completion earns. */
const LOOSE_SHARE = 0.6;

/** Each outweighs all that is below it. */
const FULL_MATCH_POINTS = 2 ** 16;
const SKU_START_POINTS = 2 ** 17;
export const EXACT_POINTS = 2 ** 18;

/** In all the alternatives of several words. Each is a clause for every field. */
const MAX_PHRASE_TOKENS = 12;

const inMarks = (tokens: readonly string[]): Condition => anyOf([{ fields: ['marks'], tokens }]);

/** Of the products that are such a thing, by their name or their category. */
export const beingA = (tokens: readonly string[]): Condition =>
  inMarks([...tokens.map(MARKS.head), ...tokens.map(MARKS.kind)]);

/** The ways in which a document can have one word of a term. */
export class WordMatch {
  /** Each means the word. */
  readonly tokens: string[];
  /** Each means the word where a document has all of its words. */
  readonly phrases: string[][][] = [];
  readonly looseTokens: string[] = [];
  readonly prefix?: string;
  /** What it pairs with its neighbours by. */
  readonly keys: string[];
  private readonly onlyInKeyFields;

  constructor(
    readonly word: Word,
    { correction, same = [], alsoFind = [], compounds = [], isPrefix, inParts, onlyInKeyFields }: Alternatives,
    languages: readonly string[],
    room = { phraseTokens: MAX_PHRASE_TOKENS },
  ) {
    const tokensOf = (text: string) => termWordsOf(text).map((one) => stemsOf(one, languages));
    const meanings: string[][][] = [];
    if (inParts) {
      const parts = word.parts.filter((part) => word.kind !== 'quantity' || !isStopWord(part, languages));
      meanings.push(parts.map((part) => [part]));
    }
    if (correction) meanings.push(tokensOf(correction));
    for (const text of same.concat(alsoFind)) meanings.push(tokensOf(text));
    this.onlyInKeyFields = onlyInKeyFields;
    this.tokens = stemsOf(word, languages);
    const plain = word.kind === 'plain' ? plainStem(word.folded) : word.token;
    if (plain !== word.token) this.tokens.push(plain);
    for (const meaning of meanings) {
      if (meaning.length < 2) this.tokens.push(...(meaning[0] ?? []));
      else if ((room.phraseTokens -= meaning.length) >= 0) this.phrases.push(meaning);
    }
    for (const compound of compounds) for (const tokens of tokensOf(compound)) this.looseTokens.push(...tokens);
    this.prefix = isPrefix && word.folded;
    this.keys = [word.key, ...(correction ? termWordsOf(correction).map(({ key }) => key) : [])];
  }

  in(asked: readonly Field[]): Condition {
    const fields = this.onlyInKeyFields ? KEY_FIELDS : asked;
    return anyOf([
      { fields, tokens: [...this.tokens, ...this.looseTokens] },
      ...this.phrasesIn(fields),
      ...this.startsIn('words'),
    ]);
  }

  scores(weight: number, isHead: boolean): Score[] {
    const { tokens, looseTokens, prefix, word } = this;
    const score = (points: number, ...ways: Condition[]) => ({ points: Math.ceil(weight * points), when: anyOf(ways) });
    // A bare 18 is a partial match for "18 volt".
    const loose = word.key === word.token ? looseTokens : [word.key];
    const scores = [
      ...KEY_FIELDS.map((field) => score(FIELD_POINTS[field], { fields: [field], tokens }, ...this.phrasesIn([field]))),
      score(FIELD_POINTS.description, { fields: TEXT_FIELDS, tokens }, ...this.phrasesIn(TEXT_FIELDS)),
      score(FIELD_POINTS.name * LOOSE_SHARE, { fields: ['name'], tokens: loose }, ...this.startsIn('name')),
      score(
        FIELD_POINTS.labels * LOOSE_SHARE,
        { fields: ['brand', 'labels'], tokens: looseTokens },
        ...this.startsIn('words'),
      ),
    ];
    if (isHead) {
      const heads = [...tokens, ...this.phrases.flatMap((phrase) => phrase.at(-1) ?? [])];
      const started: Condition[] = prefix
        ? [{ fields: ['marks'], tokens: [MARKS.head(prefix), MARKS.kind(prefix)], prefix: true }]
        : [];
      scores.push(
        score(HEAD_POINTS.name, inMarks(heads.map(MARKS.head))),
        score(HEAD_POINTS.category, inMarks(heads.map(MARKS.kind))),
        score(HEAD_POINTS.name * LOOSE_SHARE, beingA(looseTokens), ...started),
      );
    }
    return scores.filter(({ when }) => !isNothing(when));
  }

  private phrasesIn(fields: readonly Field[]): Condition[] {
    return this.phrases.map((phrase) => allOf(phrase.map((tokens) => ({ fields, tokens }))));
  }

  private startsIn(field: Field): Condition[] {
    return this.prefix === undefined ? [] : [{ fields: [field], tokens: [this.prefix], prefix: true }];
  }
}

export function matchesOf({ words }: TermText, reading: TermReading): WordMatch[] {
  const room = { phraseTokens: MAX_PHRASE_TOKENS };
  return words.map((word, i) => new WordMatch(word, reading.alternatives?.[i] ?? {}, languagesOf(reading), room));
}

const having = (matches: readonly WordMatch[], indices: readonly number[], fields: readonly Field[]): Condition =>
  allOf(indices.map((i) => matches[i]?.in(fields) ?? NOTHING));

const exactOf = ({ exact }: TermText): Condition => anyOf([{ fields: ['exact'], tokens: exact }]);

const skuStartOf = ({ skuStart }: TermText): Condition =>
  skuStart ? { fields: ['marks'], tokens: [MARKS.sku(skuStart)], prefix: true } : NOTHING;

/** What a term finds with none of its words dropped. */
export function fullMatchOf(text: TermText, reading: TermReading, matches = matchesOf(text, reading)): Condition {
  const required = requiredWords(text, languagesOf(reading));
  return anyOf([exactOf(text), skuStartOf(text), having(matches, required, TEXT_FIELDS)]);
}

export interface RankedTerm extends Term {
  /** From 0 to 1, for a document with these points. */
  fit: (points: number) => number;
}

/** Of a product that has every word at its best. Only a whole name, SKU or barcode fits better. */
const BEST_FIT = 0.9;

/** The same text and reading always give the same term. */
export function termOf(text: TermText, reading: TermReading): RankedTerm {
  const { weights, enough = [] } = reading;
  const languages = languagesOf(reading);
  const matches = matchesOf(text, reading);
  const ranked = requiredWords(text, languages).filter((i) => i < MAX_RANKED_WORDS);
  const weightOf = (i: number) => weights[i] ?? 1;
  const heads = [
    headIndex(text, languages),
    ...(languages.some(isHeadFirst) ? [headIndex(text, languages, true)] : []),
  ];

  const total = ranked.reduce((sum, i) => sum + weightOf(i), 0);
  const pairs = ranked.slice(1).map((i, at): Score[] => {
    const before = ranked[at] ?? 0;
    const marks = matches[before]?.keys.flatMap((first) => matches[i]?.keys.map((key) => MARKS.pair(first, key)) ?? []);
    return [{ points: Math.ceil((PAIR_POINTS * (weightOf(before) + weightOf(i))) / 2), when: inMarks(marks ?? []) }];
  });
  const lengths = LENGTH_CLASSES.map((most, i) => ({
    points: Math.ceil((SHORT_NAME_POINTS * total * (LENGTH_CLASSES.length - i)) / LENGTH_CLASSES.length),
    when: inMarks([MARKS.length(most)]),
  }));
  const graded = [
    ...matches.slice(0, MAX_RANKED_WORDS).map((match, i) => match.scores(weightOf(i), heads.includes(i))),
    ...pairs,
    total > 0 ? lengths : [],
  ];

  const partial = enough.map((set) =>
    having(
      matches,
      ranked.filter((i) => set & (1 << i)),
      KEY_FIELDS,
    ),
  );
  const tiers = [
    { points: EXACT_POINTS, when: exactOf(text) },
    { points: SKU_START_POINTS, when: skuStartOf(text) },
    ...(partial.length > 0 ? [{ points: FULL_MATCH_POINTS, when: having(matches, ranked, TEXT_FIELDS) }] : []),
  ].filter(({ when }) => !isNothing(when));

  const best = graded.reduce((sum, group) => sum + Math.max(0, ...group.map(({ points }) => points)), 0);
  return {
    where: anyOf([fullMatchOf(text, reading, matches), ...partial]),
    scores: [...graded, tiers].filter((group) => group.length > 0),
    fit(points) {
      if (points >= EXACT_POINTS) return 1;
      if (points >= SKU_START_POINTS) return BEST_FIT;
      const share = (points % FULL_MATCH_POINTS) / best;
      return BEST_FIT * (partial.length > 0 ? (share + Number(points >= FULL_MATCH_POINTS)) / 2 : share);
    },
  };
}

/** Every word as it stands, all of equal weight. It needs no look at the catalog. */
export function parseTerm(input: string): Term | undefined {
  const text = readTerm(input, true);
  return text && termOf(text, { weights: [] });
}
