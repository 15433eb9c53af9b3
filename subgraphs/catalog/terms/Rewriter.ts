import { LRUCache } from 'lru-cache';
import { digest } from '../../../platform/crypto.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { BudgetLow, type Scope, type SearchEngine } from '../engine/SearchEngine.ts';
import { stemsOf, termWordsOf, type Word } from '../model/analysis.ts';
import { inOtherUnits } from '../model/units.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import { ENGLISH, isHeadFirst, LANGUAGE_CODES } from '../model/languages.ts';
import { allOf, anyOf, type Field, KEY_FIELDS, TEXT_FIELDS } from '../model/Term.ts';
import { beingA, fullMatchOf, matchesOf, WordMatch } from './ranking.ts';
import { Speller } from './Speller.ts';
import {
  type Alternatives,
  headIndex,
  languagesOf,
  MAX_RANKED_WORDS,
  requiredWords,
  type TermReading,
  type TermText,
} from './TermReading.ts';
import { type Answers, Vocabulary } from './Vocabulary.ts';

/** Below this many matches, a search by relevance drops words. Any other order does so only where there is none. */
const ENOUGH_MATCHES = 10;
/** Of the term's weight, a partial match has at least this share. */
const LEAST_SHARE = 0.25;
const MAX_WORD_SETS = 4;
/** Every word has the `base`, so that two common words outweigh one rare one. The thing wanted weighs `head` times as much. */
const WEIGHT = { scale: 4, base: 3, head: 1.25 };
/** A word that fewer products have may be a store's own typo. */
const RARE_BELOW = 10;
/** The letters that the start of a word needs: as the last of several words, and otherwise. */
const MIN_PREFIX = { last: 2, alone: 3, inner: 4 };
/** A word names a kind of product where this many are one. */
const MIN_OF_A_KIND = 3;
/** What this many descriptions mention, and this share of all, is their store's boilerplate. */
const BOILERPLATE = { mentions: 100, share: 0.5 };
const MAX_SYNONYMS_A_WORD = 20;
const CACHE_BYTES = 8 * 2 ** 20;

/** A term with the phrase also finds each alternative. Both are texts as an operator typed them. */
export interface Synonym {
  phrase: string;
  alternatives: readonly string[];
  isOneWay?: boolean;
}

export interface RewriteRequest {
  text: TermText;
  snapshot: string;
  channel: ChannelView;
  /** Of the search's filter. */
  scope: Scope;
  isRanked: boolean;
  synonyms: readonly Synonym[];
  budget: WorkBudget;
}

/** Reads a term in the light of the channel's own products: how rare each word is, what it may stand for, and which can go. */
export class Rewriter {
  private readonly answers: Answers = new LRUCache({
    maxSize: CACHE_BYTES,
    sizeCalculation: (answer, key) => 100 + 2 * key.length + (Array.isArray(answer) ? 40 * answer.length : 0),
  });

  constructor(private readonly engine: SearchEngine) {}

  /** Throws `SnapshotGone`. Where the budget runs low first, the words are taken as they stand. */
  async read(request: RewriteRequest): Promise<TermReading> {
    try {
      const reading = await this.weigh(request);
      return await this.relax(request, reading);
    } catch (error) {
      if (error instanceof BudgetLow) return { weights: [] };
      throw error;
    }
  }

  private vocabularyOf({ snapshot, channel, scope, budget }: RewriteRequest): Vocabulary {
    const storeTags = channel.storeTags();
    const products = { tags: storeTags ? [storeTags] : [] };
    const merchants: Scope[] = scope.kind === 'merchant' ? [{ kind: 'merchant', tags: [], soldIn: storeTags }] : [];
    const name = `${merchants.length} ${storeTags ? digest(JSON.stringify(storeTags), 16) : ''}`;
    return new Vocabulary(this.engine, snapshot, [products, ...merchants], budget, this.answers, name);
  }

  private async weigh(request: RewriteRequest): Promise<TermReading> {
    const { text } = request;
    const vocabulary = this.vocabularyOf(request);
    const sizes = await vocabulary.languageSizes();
    const others = LANGUAGE_CODES.filter((code, i) => code !== ENGLISH && sizes[i]);
    const languages = [ENGLISH, ...others];
    const found = text.isStrict ? [] : await alternativesOf(request, vocabulary, languages, Math.max(...sizes));
    const given = [...found.entries()].filter(([, one]) => Object.values(one).some((value) => value !== undefined));
    const reading = {
      languages: others.length > 0 ? others : undefined,
      weights: [],
      alternatives: given.length > 0 ? Object.fromEntries(given) : undefined,
    };

    const matches = matchesOf(text, reading).slice(0, MAX_RANKED_WORDS);
    const counts = await Promise.all(matches.map((match) => vocabulary.count(match.in(TEXT_FIELDS))));
    const size = Math.max(...sizes, ...counts);
    const required = requiredWords(text, languages);
    // In a catalog of several languages, the term is taken to be in the one that most products have.
    const head = headIndex(text, languages, isHeadFirst(LANGUAGE_CODES[sizes.indexOf(Math.max(...sizes))] ?? ENGLISH));
    const weights = counts.map((count, i) => {
      if (!required.includes(i)) return 1;
      // Nothing can be told of a word that no product has, so it counts as a fairly common one.
      const rarity = Math.log(1 + size / Math.max(count || 4 * Math.sqrt(size), 1));
      return Math.round(WEIGHT.scale * (WEIGHT.base + rarity) * (i === head ? WEIGHT.head : 1));
    });
    return { ...reading, weights };
  }

  /**
   * The heaviest sets of words that together find enough. The shopper's filters are left out of this, or ticking a facet
   * value would give other products than its count promised.
   */
  private async relax(request: RewriteRequest, reading: TermReading): Promise<TermReading> {
    const { text, snapshot, scope, isRanked, budget } = request;
    const required = requiredWords(text, languagesOf(reading)).filter((i) => i < MAX_RANKED_WORDS);
    if (text.isStrict || text.isOnePiece || required.length < 2 || scope.kind === 'merchant') return reading;
    const wanted = isRanked ? ENOUGH_MATCHES : 1;
    const matches = matchesOf(text, reading);
    const full = fullMatchOf(text, reading, matches);
    let [found = 0] = await this.engine.count(snapshot, scope, [full], budget);
    if (found >= wanted) return reading;
    const hasFullMatch = found > 0 || undefined;

    const words = required.flatMap((i) => (matches[i] ? { points: 1 << i, when: matches[i].in(KEY_FIELDS) } : []));
    const isFull = 1 << MAX_RANKED_WORDS;
    const term = {
      where: anyOf(words.map(({ when }) => when)),
      scores: [...words, { points: isFull, when: full }].map((score) => [score]),
    };
    const counts = await this.engine.countByScore(snapshot, scope, term, budget);
    const weightOf = (set: number) =>
      required.reduce((sum, i) => sum + (set & (1 << i) ? (reading.weights[i] ?? 1) : 0), 0);
    const hasWord = (set: number) => text.words.some(({ kind }, i) => set & (1 << i) && kind !== 'quantity');
    const least = weightOf(isFull - 1) * LEAST_SHARE;
    const sets = [...counts]
      .filter(([set]) => set < isFull && weightOf(set) >= least && hasWord(set))
      .sort(([a], [b]) => weightOf(b) - weightOf(a) || a - b);

    const head = headIndex(text, languagesOf(reading));
    const hasHead = (set: number) => head < 0 || (set & (1 << head)) !== 0;
    const isOneWord = (set: number) => (set & (set - 1)) === 0;
    let enough: number[] = [];
    for (const [set, count] of sets) {
      // For "black dress": once dresses are found, other black products are not wanted.
      if (isOneWord(set) && !hasHead(set) && (hasFullMatch ?? enough.some(hasHead))) continue;
      const widened = [...enough.filter((other) => (other & set) !== set), set];
      if (widened.length > MAX_WORD_SETS) continue;
      enough = widened;
      if ((found += count) >= wanted) break;
    }
    return enough.length > 0 ? { enough, hasFullMatch, ...reading } : reading;
  }
}

/** By word. `size` is that of the channel's catalog. */
async function alternativesOf(
  request: RewriteRequest,
  vocabulary: Vocabulary,
  languages: readonly string[],
  size: number,
) {
  const { text, synonyms, isRanked } = request;
  const words = text.words.slice(0, MAX_RANKED_WORDS);
  const required = requiredWords(text, languages);
  const speller = new Speller(vocabulary, languages);
  const joins = await Promise.all(words.map(async (word, i) => speller.joined(word, words[i + 1])));
  const meanings = synonymsOf(words, synonyms, languages);
  const plain = words.map((word, i) => {
    const meant = (isOneWay: boolean) => {
      const own = meanings[i]?.filter((synonym) => Boolean(synonym.isOneWay) === isOneWay) ?? [];
      return [...new Set(own.flatMap(({ alternatives }) => alternatives))].slice(0, MAX_SYNONYMS_A_WORD);
    };
    const same = [joins[i - 1], joins[i], ...inOtherUnits(word), ...meant(false)].filter((one) => one !== undefined);
    const given = { same: some(same), alsoFind: some(meant(true)) };
    return { word, given, match: new WordMatch(word, given, languages) };
  });
  const countIn = (fields: readonly Field[]) =>
    Promise.all(plain.map(({ match }) => vocabulary.count(match.in(fields))));
  const [anywhere, inKeyFields] = await Promise.all([countIn(TEXT_FIELDS), countIn(KEY_FIELDS)]);

  return Promise.all(
    plain.map(async ({ word, given }, i): Promise<Alternatives> => {
      const [uses = 0, keyUses = 0] = [anywhere[i], inKeyFields[i]];
      if (word.kind !== 'plain' || !required.includes(i))
        return { inParts: uses === 0 && word.parts.length > 0 ? true : undefined, ...given };

      const others = plain.flatMap(({ match }, j) =>
        j !== i && anywhere[j] && required.includes(j) ? match.in(TEXT_FIELDS) : [],
      );
      const isHead = i === headIndex(text, languages);
      const isLast = i === text.words.length - 1;
      const letters = isLast ? (i > 0 ? MIN_PREFIX.last : MIN_PREFIX.alone) : MIN_PREFIX.inner;
      const mayBeStart = word.folded.length >= letters && (uses === 0 || (isLast && keyUses === 0 && isRanked));
      const [compounds, split, isStart, typo] = await Promise.all([
        speller.compounds(word, { isKnown: uses > 0, isHead }),
        keyUses < RARE_BELOW ? speller.split(word, uses === 0) : undefined,
        mayBeStart && speller.isStartOfWord(word),
        uses === 0
          ? speller.typo(word, others, isHead)
          : uses < RARE_BELOW
            ? speller.commoner(word, uses, others)
            : undefined,
      ]);
      if (uses > 0 && split !== undefined) given.same = [...(given.same ?? []), split];
      const isComplete = compounds.length > 0 || (isStart && isLast);
      const correction = uses > 0 ? typo : await likelier(vocabulary, split, isComplete ? undefined : typo);
      const found: Alternatives = {
        correction,
        compounds: some(compounds),
        isPrefix: isStart && (isLast || correction === undefined) ? true : undefined,
        ...given,
      };
      const isNoise = isHead && (await areMentionsNoise(new WordMatch(word, found, languages)));
      return { onlyInKeyFields: isNoise || undefined, ...found };
    }),
  );

  /** By relevance mere mentions come last. In any other order a belt that "goes with a dress" would lead the dresses. */
  async function areMentionsNoise(match: WordMatch): Promise<boolean> {
    const conditions = [beingA(match.tokens), match.in(TEXT_FIELDS), match.in(KEY_FIELDS)];
    const [ofItsKind = 0, all = 0, named = 0] = await Promise.all(conditions.map((one) => vocabulary.count(one)));
    const tolerated = isRanked ? Math.max(BOILERPLATE.mentions, BOILERPLATE.share * size) : 0;
    return ofItsKind >= MIN_OF_A_KIND && all - named > tolerated;
  }
}

/** A cursor need not carry an empty list. */
const some = (texts: string[]) => (texts.length > 0 ? texts : undefined);

/** Of two corrections, the one that more products have. */
async function likelier(vocabulary: Vocabulary, a: string | undefined, b: string | undefined) {
  if (a === undefined || b === undefined) return a ?? b;
  const uses = (text: string) =>
    vocabulary.count(allOf(text.split(' ').map((word) => ({ fields: ['words'], tokens: [word] }))));
  const [ofA, ofB] = await Promise.all([uses(a), uses(b)]);
  return ofA > ofB ? a : b;
}

/** Phrases as words, which are worked out once for each list of synonyms. */
const phrases = new WeakMap<readonly Synonym[], (Synonym & { words: Word[] })[]>();

/** By word: the synonyms whose phrase it is part of. */
function synonymsOf(words: readonly Word[], synonyms: readonly Synonym[], languages: readonly string[]): Synonym[][] {
  let known = phrases.get(synonyms);
  if (!known)
    phrases.set(synonyms, (known = synonyms.map((synonym) => ({ ...synonym, words: termWordsOf(synonym.phrase) }))));
  const stems = words.map((word) => stemsOf(word, languages));
  const found = words.map((): Synonym[] => []);
  for (const phrase of known) {
    const isAt = (word: Word, i: number) => stemsOf(word, languages).some((stem) => stems[i]?.includes(stem));
    for (let start = 0; start + phrase.words.length <= words.length; start++) {
      if (!phrase.words.every((word, i) => isAt(word, start + i))) continue;
      for (const own of found.slice(start, start + phrase.words.length)) own.push(phrase);
    }
  }
  return found;
}
