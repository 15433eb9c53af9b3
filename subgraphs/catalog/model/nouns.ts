// What a product is, by the noun that its name ends in.
import { memoize } from '../../../platform/async/caching.ts';
import type { Analysed, Word } from './analysis.ts';
import { ENGLISH, isHeadFirst, isPreposition, isStopWord } from './languages.ts';
import type { ProductRecord } from './ProductRecord.ts';
import { tag } from './SearchDocument.ts';
import { fold, slugify, splitWords } from './text.ts';

/** The word that a phrase is about: its last plain one before any preposition, or in some languages its first. */
export function headOf(words: readonly Word[], languages: readonly string[], isFirst: boolean): Word | undefined {
  const end = words.findIndex(({ folded }, i) => i > 0 && isPreposition(folded, languages));
  const before = end < 0 ? words : words.slice(0, end);
  const isNoun = ({ kind, folded }: Word) => kind === 'plain' && folded.length > 1 && !isStopWord(folded, languages);
  return isFirst ? before.find(isNoun) : before.findLast(isNoun);
}

/** The start of a name, without what qualifies it: "leather ankle boot" of "Leather Ankle Boot in Black, 38". */
export interface NounPhrase {
  text: string;
  head?: Word;
}

const PHRASE_END = /[,:;|([]|\s[-–—/]\s|$/;
/** These prepositions often stand before the noun: "USB to HDMI Adapter", "Slip On Sneaker". */
const BEFORE_NOUN = new Set(['to', 'on', 'at', 'from']);

export function nounPhraseOf({ text, words }: Analysed, language: string): NounPhrase {
  const end = text.search(PHRASE_END);
  // Shops in any language have English names.
  const languages = [ENGLISH, language];
  let [count, at, qualifier] = [0, 0, end];
  for (const word of words) {
    const start = text.indexOf(word.text, at);
    if (start >= end) break;
    at = start + word.text.length;
    // The preposition in "Slip-On Sneaker" starts no qualifier.
    const standsAlone = count++ > 0 && text[start - 1] === ' ' && text[at] === ' ';
    if (standsAlone && isPreposition(word.folded, languages) && !BEFORE_NOUN.has(word.folded))
      qualifier = Math.min(qualifier, start);
  }
  return { text: text.slice(0, qualifier), head: headOf(words.slice(0, count), [language], isHeadFirst(language)) };
}

/** The same for a noun and its plural. A stemmer would also take "snowboarding" for "snowboards". */
export function nounKeys(text: string): string[] {
  return splitWords(fold(text).replace(/(?<=\p{L})-(?=\p{L})/gu, '')).map((word) =>
    word
      .replace(/(?<=..[^s])s$/, '')
      .replace(/(?<=...)e$/, '')
      .replace(/(?<=...)y$/, 'i')
      .replace(/(?<=..)f$/, 'v'),
  );
}

const keyOfWord = memoize(10_000, (word) => nounKeys(word).join(''));

/** Marks the products whose name or tags say that they are that thing, wherever their store files them. */
export const nounTag = (noun: string): string => tag('noun', slugify(noun.split(' ').map(keyOfWord).join('')));

/** "Leather Ankle Boot in Black" is a boot and an ankle boot, and "Boot Bag" is neither. */
export function nounTagsOf(phrase: NounPhrase, { facetValues }: ProductRecord): string[] {
  const words = phrase.text.split(' ').filter((word) => /^\D{2,}$/.test(word));
  const nouns = words.slice(-2).map((_, i, last) => last.slice(i).join(' '));
  for (const { facet, name } of facetValues) if (/^tags?$/i.test(facet)) nouns.push(name);
  return [...new Set(nouns.map(nounTag))];
}
