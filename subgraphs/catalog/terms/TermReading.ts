import { barcodeToken, runTogether, termWordsOf, type Word } from '../model/analysis.ts';
import { headOf } from '../model/nouns.ts';
import { ENGLISH, isStopWord } from '../model/languages.ts';
import { truncate } from '../model/text.ts';

const MAX_TERM_LENGTH = 2000;
const MAX_TERM_WORDS = 64;
/** Later words must match as they stand and earn no points, since a search server takes about 1,000 clauses. */
export const MAX_RANKED_WORDS = 12;

/** How a sentence starts. It names nothing, and "looking" would pass for the thing wanted. */
const REQUEST =
  /^(?:(?:i(?:['’]?m| am) )?(?:looking|searching) for|i(?: want| need|['’]d like| would like)(?: to buy)?|show me|do you (?:have|sell))(?: any| some)? (?=\S)/i;

/** What the shopper typed, as words. No character has a special meaning. */
export interface TermText {
  /** No two have the same token. */
  words: Word[];
  /** The tokens by which it is a whole name, SKU or barcode. */
  exact: string[];
  /** Given where it looks like the start of a SKU. */
  skuStart?: string;
  /** It is one run of characters, such as a part number, of which no piece can be spared. */
  isOnePiece: boolean;
  isStrict: boolean;
}

/** A blank term is none at all. One with no letter or digit finds nothing. */
export function readTerm(input: string, isStrict = false): TermText | undefined {
  const text = truncate(input.trim(), MAX_TERM_LENGTH);
  if (text === '') return undefined;
  const seen = new Set<string>();
  const asked = isStrict ? text : text.replace(REQUEST, '');
  const words = termWordsOf(asked).filter(({ token }) => !seen.has(token) && seen.add(token));
  const whole = runTogether(text);
  const isOnePiece = !/\s/.test(text) && !words.some(({ kind }) => kind === 'unspaced');
  // A short number or a measure would bring up SKUs by chance.
  const isCodeLike = /^\d+$/.test(text)
    ? text.length > 4
    : /[\d_-]/.test(text) && words.some(({ kind }) => kind !== 'quantity');
  return {
    words: words.slice(0, MAX_TERM_WORDS),
    exact: [...new Set([whole, barcodeToken(text)])].filter((token) => token !== undefined),
    skuStart: isOnePiece && isCodeLike && whole !== undefined && whole.length >= 4 ? whole : undefined,
    isOnePiece,
    isStrict,
  };
}

/** The other ways in which one word may match. */
export interface Alternatives {
  /** What the shopper meant: a word that is spelled alike, or the two that were typed as one. */
  correction?: string;
  /** Texts that mean the same: synonyms, an amount in another unit, or the word joined with its neighbour. */
  same?: string[];
  /** What synonyms of one way add. */
  alsoFind?: string[];
  /** Longer words that end in it. */
  compounds?: string[];
  /** Any word that starts with it will do. */
  isPrefix?: true;
  /** No product has the whole, so its pieces will do: 500 and ml. */
  inParts?: true;
  /** It names a kind of product, and a description that mentions it does not make a product one. */
  onlyInKeyFields?: true;
}

/** What the catalog decided about a term at the first page. Cursors carry it, so that later pages have the same order. */
export interface TermReading {
  /** The catalog's, besides English. */
  languages?: string[];
  /** By word. A whole number that is higher for a rarer word. */
  weights: number[];
  /** By the word's index. */
  alternatives?: Record<number, Alternatives>;
  /** Where the words together found too little: sets of words that are enough, each as bits by index. */
  enough?: number[];
  /** Given with `enough`, where some product has all the words. */
  hasFullMatch?: true;
}

export const languagesOf = ({ languages = [] }: Pick<TermReading, 'languages'>): string[] => [ENGLISH, ...languages];

/** The indices of the words that a full match has. A last word is never a stop word, or "vitamin a" would lose its point. */
export function requiredWords({ words, isStrict }: TermText, languages: readonly string[]): number[] {
  const required: number[] = [];
  words.forEach(({ folded }, i) => {
    if (isStrict || i === words.length - 1 || !isStopWord(folded, languages)) required.push(i);
  });
  return required;
}

/** The index of the word that names the thing wanted, or -1. */
export function headIndex({ words }: TermText, languages: readonly string[], isFirst = false): number {
  const head = headOf(words, languages, isFirst);
  return head ? words.indexOf(head) : -1;
}

/** The indices of the words that some results lack. */
export function droppedWords(text: TermText, reading: TermReading): number[] {
  const { enough = [] } = reading;
  const isSpared = (i: number) => enough.some((set) => i >= MAX_RANKED_WORDS || !(set & (1 << i)));
  return requiredWords(text, languagesOf(reading)).filter(isSpared);
}

/** The term as it was corrected, and then with each text that means the same in the place of its words. */
export function wordingsOf({ words }: TermText, { alternatives = {} }: TermReading): string[] {
  const others = new Set(Object.values(alternatives).flatMap(({ same = [] }) => same));
  return ['', ...others].map((other) =>
    words
      .map(({ text }, i) => (alternatives[i]?.same?.includes(other) ? other : (alternatives[i]?.correction ?? text)))
      .join(' '),
  );
}
