import { stemsOf, termWordsOf, type Word } from '../model/analysis.ts';
import { MARKS } from '../model/marks.ts';
import { englishStem, isEnglishWord, isStopWord, joinsCompounds } from '../model/languages.ts';
import { COMPOUND, editDistance, isSpellable } from '../model/spelling.ts';
import { allOf, anyOf, type Condition, KEY_FIELDS, TEXT_FIELDS } from '../model/Term.ts';
import { beingA } from './ranking.ts';
import type { Vocabulary } from './Vocabulary.ts';

/** The letters that a word needs to be corrected by one edit, and by two. */
const LETTERS_FOR = { oneEdit: 4, twoEdits: 8, anyEdit: 5, knownWord: 6, twoEditsInContext: 6 };
const COMMONER_BY = 20;
const MAX_CANDIDATES = 40;
const MAX_COMPOUNDS = 24;
const MIN_COMPOUND_PART = 4;
const ENGLISH_SUFFIX = /(?:able|ible|tion|ment|ness|less|ing|ful)s?$/;

/** "Portable" is no kind of table, nor "terrain" of rain. */
const endsSoByChance = (compound: string, modifier: string) =>
  ENGLISH_SUFFIX.test(compound) || (isEnglishWord(compound) && !isEnglishWord(modifier));

const sorted = (word: string) => Array.from(word).sort().join('');

/** Finds what a shopper may have meant by one word, among the words of a channel's products. */
export class Speller {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly languages: readonly string[],
  ) {}

  /** For a word that no product has. A catalog may have a word only in its other number, as a category has "Helmets". */
  async typo({ folded }: Word, others: readonly Condition[], isHead: boolean): Promise<string | undefined> {
    // "Bread" is no typo for "bead", only something that the shop does not sell.
    if (isEnglishWord(folded)) return undefined;
    const near = await this.nearest(folded, others, isHead);
    const singular = folded.replace(/s$/, '');
    if (near !== undefined || singular.length < LETTERS_FOR.anyEdit) return near;
    const other = singular === folded ? `${folded}s` : singular;
    const nearOther = await this.nearest(other, others, isHead);
    return nearOther !== undefined && editDistance(nearOther, other) === 1 ? nearOther : undefined;
  }

  /**
   * The nearest word. Among equals, one that products have together with the term's other words, then the most used.
   * A short word is one typo away from many real ones, so it is corrected less readily.
   */
  private async nearest(folded: string, others: readonly Condition[], isHead = false): Promise<string | undefined> {
    if (folded.length < LETTERS_FOR.oneEdit || !isSpellable(folded)) return undefined;
    const edits = folded.length >= (others.length > 0 ? LETTERS_FOR.twoEditsInContext : LETTERS_FOR.twoEdits) ? 2 : 1;
    const near = (await this.vocabulary.candidates({ near: folded, edits }))
      .map((word) => ({ word, distance: editDistance(word, folded), sameStart: word[0] === folded[0] }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, MAX_CANDIDATES);
    const judged = await Promise.all(
      near.map(async ({ word, distance, sameStart }) => {
        const countWith = async (rest: readonly Condition[]) =>
          others.length > 0 ? this.vocabulary.count(allOf([{ fields: ['words'], tokens: [word] }, ...rest])) : 0;
        const [uses, together] = await Promise.all([this.vocabulary.uses(word), countWith(others)]);
        // In "dress for wedding", the last word is no typo for "welding".
        const isInPlace = isHead || others.length === 0 || together > 0 || (await countWith([anyOf(others)])) > 0;
        const isSlip = word.length > folded.length || sorted(word) === sorted(folded);
        const isSure =
          distance === 1
            ? sameStart
              ? folded.length >= LETTERS_FOR.anyEdit || isSlip
              : isSlip && folded.length >= LETTERS_FOR.anyEdit
            : folded.length >= LETTERS_FOR.twoEdits;
        return { word, distance, uses, together, isLikely: uses > 0 && isInPlace && (isSure || together > 0) };
      }),
    );
    const [best] = judged
      .filter(({ isLikely }) => isLikely)
      .sort(
        (a, b) =>
          Math.sign(b.together) - Math.sign(a.together) ||
          a.distance - b.distance ||
          b.together - a.together ||
          b.uses - a.uses,
      );
    return best?.word;
  }

  /** For a word that a few products have, perhaps by their own mistake: a far more common one that fits the other words better. */
  async commoner(word: Word, uses: number, others: readonly Condition[]): Promise<string | undefined> {
    if (word.folded.length < LETTERS_FOR.knownWord || isEnglishWord(word.folded)) return undefined;
    const near = await this.nearest(word.folded, others);
    if (near === undefined || editDistance(near, word.folded) > 1 || englishStem(near) === word.token) return undefined;
    const inContext = (token: string) =>
      this.vocabulary.count(allOf([{ fields: TEXT_FIELDS, tokens: [token] }, ...others]));
    const [nearUses, ofNear, ofWord] = await Promise.all([
      this.vocabulary.uses(near),
      inContext(englishStem(near)),
      inContext(word.token),
    ]);
    return nearUses >= COMMONER_BY * uses && ofNear >= COMMONER_BY * ofWord && ofNear > 0 ? near : undefined;
  }

  /** The two words that were typed as one, where names have them side by side, or products have both. */
  async split({ folded }: Word, isUnknown: boolean): Promise<string | undefined> {
    if (!isSpellable(folded)) return undefined;
    const cuts = Array.from({ length: folded.length - 3 }, (_, i) => [folded.slice(0, i + 2), folded.slice(i + 2)]);
    const judged = await Promise.all(
      cuts.map(async (halves) => {
        const [first = '', second = ''] = halves.map(englishStem);
        const isWords = isUnknown && halves.every((half) => half.length > 2 && !isStopWord(half, this.languages));
        const [paired, both] = await Promise.all([
          this.vocabulary.count({ fields: ['marks'], tokens: [MARKS.pair(first, second)] }),
          isWords ? this.vocabulary.count(allOf(halves.map((half) => ({ fields: ['words'], tokens: [half] })))) : 0,
        ]);
        return { text: halves.join(' '), paired, both };
      }),
    );
    const [best] = judged.sort((a, b) => b.paired - a.paired || b.both - a.both);
    return best && best.paired + best.both > 0 ? best.text : undefined;
  }

  /**
   * The words that end in it, the most used first. In a language that seldom joins its words, such an ending is often
   * chance, as in "outdoor". So there, if products have the word itself, it must be the thing wanted, and the compound
   * must be made of two words and say what its products are.
   */
  async compounds(word: Word, { isKnown, isHead }: { isKnown: boolean; isHead: boolean }): Promise<string[]> {
    const { folded } = word;
    const isLikely = this.languages.some(joinsCompounds) || word.text !== folded;
    if (folded.length < MIN_COMPOUND_PART || !isSpellable(folded) || (isKnown && !isLikely && !isHead)) return [];
    const stems = stemsOf(word, this.languages);
    const root = stems
      .map((stem) => stem.replace(/^.*·/, ''))
      .reduce(
        (shortest, stem) => (stem.length >= MIN_COMPOUND_PART && shortest.startsWith(stem) ? stem : shortest),
        folded,
      );
    const candidates = (await this.vocabulary.candidates({ compoundOf: root })).flatMap((compound) => {
      const start = compound.lastIndexOf(root);
      const [last] = termWordsOf(compound.slice(start));
      const isSameWord = last && stemsOf(last, this.languages).some((stem) => stems.includes(stem));
      const modifier = compound.slice(0, start);
      // A German store does not change what the English words beside it are made of.
      const isDoubtful = !isLikely || (word.text === folded && isEnglishWord(compound));
      if (!isSameWord || (isDoubtful && (endsSoByChance(compound, modifier) || (isKnown && !isHead)))) return [];
      return { compound, modifier, needsProof: isKnown && isDoubtful };
    });
    const judged = await Promise.all(
      candidates.slice(0, MAX_CANDIDATES).map(async ({ compound, modifier, needsProof }) => {
        const tokens = [modifier, modifier.replace(/(?:s|e?n)$/, '')]
          .filter(({ length }) => length >= COMPOUND.modifier)
          .map(englishStem);
        const uses = await this.vocabulary.uses(compound);
        if (!needsProof || uses === 0) return { compound, uses };
        const [asHead, ofModifier] = await Promise.all([
          this.vocabulary.count(beingA([englishStem(compound)])),
          this.vocabulary.count({ fields: TEXT_FIELDS, tokens }),
        ]);
        return { compound, uses: 2 * asHead >= uses && ofModifier > 0 ? uses : 0 };
      }),
    );
    return judged
      .filter(({ uses }) => uses > 0)
      .sort((a, b) => b.uses - a.uses)
      .slice(0, MAX_COMPOUNDS)
      .map(({ compound }) => compound);
  }

  /** Whether a name, brand or label has a word that starts with it. */
  async isStartOfWord({ folded }: Word): Promise<boolean> {
    return (await this.vocabulary.count({ fields: ['words'], tokens: [folded], prefix: true })) > 0;
  }

  /** Two neighbours as the one word that products have for them: "snow board". */
  async joined(first: Word, second: Word | undefined): Promise<string | undefined> {
    if (first.kind !== 'plain' || second?.kind !== 'plain') return undefined;
    const text = first.text + second.text;
    const tokens = termWordsOf(text).flatMap((word) => stemsOf(word, this.languages));
    // "Can" and "s" make no new word.
    if (tokens.includes(first.token)) return undefined;
    return (await this.vocabulary.count({ fields: KEY_FIELDS, tokens })) > 0 ? text : undefined;
  }
}
