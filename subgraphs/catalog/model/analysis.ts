import { memoize } from '../../../platform/async/caching.ts';
import { ENGLISH, englishStem, stemsIn } from './languages.ts';
import { fold, LETTER, truncate, UNSPACED } from './text.ts';
import { UNIT_OF } from './units.ts';

// Products and terms are cut into words by the same rules, here, so that every engine gives the same answers.

const MAX_TOKEN_LENGTH = 64;
const shorten = (token: string) => truncate(token, MAX_TOKEN_LENGTH);

const NUMBER = String.raw`\d+(?:[.,/⁄]\d+)?`;
/** What tells "Nova 8+" from "Nova 8", and C# from C. */
const SIGN = String.raw`(?:\+{1,2}|#)(?!${LETTER})`;
// "A" is more often the article, or a size.
const UNIT = `(?:[ -]?(?!a\\b)|(?=a))(?:${[...UNIT_OF.keys()].sort((a, b) => b.length - a.length).join('|')})`;
const QUANTITY = `${NUMBER}(?:${UNIT})?(?!${LETTER}|${SIGN})`;
const SEGMENT = new RegExp(`${QUANTITY}|(?:(?=${LETTER})${UNSPACED})+|(?:(?!${UNSPACED})${LETTER})+(?:${SIGN})?`, 'gu');
const TIMES = new RegExp(`(\\d(?:${UNIT}\\.?)?) ?[x×*] ?(?=\\d)`, 'gu');
const DIMENSIONS = new RegExp(`(?<!${LETTER}|\\d[.,/⁄])(${NUMBER})(?:${UNIT}\\.?)? x (?=(${NUMBER}))`, 'gu');
const IS_QUANTITY = new RegExp(`^(${NUMBER})(${UNIT})?$`, 'u');
const IS_UNSPACED = new RegExp(`^${UNSPACED}`, 'u');
/** What is also typed as one word: T-shirt, L'Oréal. */
const SEAMS = /(?<![\p{L}\p{N}])(\p{L}{1,32})[-'’](?=(\p{L}{1,32})(?![\p{L}\p{N}]))/gu;

/** In lower case and with its accents, which the stemmers need. */
function normalize(text: string): string {
  const plain = /^[ -~]*$/.test(text)
    ? text
    : text
        .replace(/[™℠®\p{Cc}\p{Cs}]/gu, ' ')
        .replaceAll('\u00ad', '')
        .normalize('NFKC');
  const lower = plain.toLowerCase().replace(/['’](?<=\p{L}.)s\b/gu, '');
  return /[x×*] ?\d/.test(lower) ? lower.replace(TIMES, '$1 x ') : lower;
}

export interface Word {
  /** In lower case, with its accents. */
  text: string;
  folded: string;
  /** A `quantity` is a number, with or without a unit. A `code` mixes letters with digits or signs. */
  kind: 'plain' | 'quantity' | 'code' | 'unspaced';
  /** Its English stem, or for a quantity such as "18 volt" its usual form, 18v. */
  token: string;
  /** The pieces that it is also found by: ab and 12 for AB12. */
  parts: string[];
  /** What stands for it in a pair of neighbours: its token, without any unit. */
  key: string;
}

const numberToken = (number: string) =>
  shorten(
    number
      .replace(/,(?=\d{3}$)/, '')
      .replace(/[.,]/, '·')
      .replace('/', '⁄'),
  );
const spellSigns = (text: string) => text.replaceAll('+', 'plus').replaceAll('#', 'sharp');
const piecesOf = (folded: string) =>
  (folded.match(/\d+|[\p{L}\p{M}]+/gu) ?? []).map((part) => englishStem(shorten(part)));

function readWord(text: string): Word {
  const folded = fold(text);
  if (IS_UNSPACED.test(text)) return { text, folded, kind: 'unspaced', token: folded, parts: [], key: folded };
  const [, number, unit = ''] = IS_QUANTITY.exec(folded) ?? [];
  if (number !== undefined) {
    const key = numberToken(number);
    const token = shorten(key + (UNIT_OF.get(unit.replace(/^[ -]/, '')) ?? ''));
    return { text, folded, kind: 'quantity', token, parts: token === folded && !unit ? [] : piecesOf(folded), key };
  }
  if (!/[\d+#]/.test(folded)) {
    const token = englishStem(shorten(folded));
    return { text, folded, kind: 'plain', token, parts: [], key: token };
  }
  const token = shorten(spellSigns(folded));
  return { text, folded, kind: 'code', token, parts: piecesOf(folded), key: token };
}

// A catalog repeats few words very often, and stemming is the most expensive part of indexing it.
const wordFor = memoize(30_000, readWord);
const stemmed = memoize(30_000, (key) => stemsIn(key.slice(0, 2), key.slice(2)));

function localStems({ kind, text }: Word, language: string): string[] {
  return kind !== 'plain' || language === ENGLISH || text.length > MAX_TOKEN_LENGTH - 3 ? [] : stemmed(language + text);
}

/** The tokens that a word may have in a catalog with texts in these languages. */
export function stemsOf(word: Word, languages: readonly string[]): string[] {
  const stems = [word.token];
  for (const language of languages) stems.push(...localStems(word, language));
  return stems;
}

/** With no dictionary to find the words, neighbouring characters stand in for them. */
function pairs(run: string): string[] {
  const characters = Array.from(run);
  return characters.length === 1
    ? characters
    : characters.slice(1).map((second, i) => `${characters[i] ?? ''}${second}`);
}

export const wordsIn = (normalized: string) =>
  (normalized.match(SEGMENT) ?? []).map(wordFor).filter(({ token }) => token);
const dimensionToken = (a: string, b: string) => shorten(`${numberToken(a)}x${numberToken(b)}`);

/** The words of a term, in order. The first number of "10x20" gets a token for the two together. */
export function termWordsOf(text: string): Word[] {
  const words: Word[] = [];
  for (const word of wordsIn(normalize(text)))
    words.push(...(word.kind === 'unspaced' ? pairs(word.folded).map(wordFor) : [word]));
  return words.map((word, i) => {
    const next = words[i + 2];
    if (word.kind !== 'quantity' || words[i + 1]?.text !== 'x' || next?.kind !== 'quantity') return word;
    return { ...word, token: shorten(`${word.key}x${next.key}`), parts: [word.key] };
  });
}

export interface Located {
  word: Word;
  start: number;
  end: number;
}

const AS_WRITTEN = new RegExp(SEGMENT.source, 'giu');
const CHARACTER = /./gsu;

/** The words of a text, with where each stands in it as it was given. A run without spaces gives each character and pair. */
export function locateWords(text: string): Located[] {
  return Array.from(text.matchAll(AS_WRITTEN)).flatMap(({ 0: segment, index }) => {
    const at = (offset: number, part: string) =>
      wordsIn(normalize(part)).map((word) => ({ word, start: index + offset, end: index + offset + part.length }));
    if (!IS_UNSPACED.test(segment)) return at(0, segment);
    return Array.from(segment.matchAll(CHARACTER)).flatMap(({ 0: character, index: offset }, i, all) => [
      ...at(offset, character),
      ...at(offset, character + (all[i + 1]?.[0] ?? '')),
    ]);
  });
}

/** A text that has been cut into words, once for all that is made of it. */
export interface Analysed {
  /** In lower case, with its accents. */
  text: string;
  words: Word[];
}

export function analyse(texts: readonly (string | undefined)[]): Analysed {
  // The bar keeps the end of one text from being read with the start of the next, as a number and its unit.
  const joined = texts.join(' | ');
  if (joined === '') return { text: '', words: [] };
  const text = normalize(joined);
  return { text, words: wordsIn(text) };
}

/** The two groups of each match. `matchAll` would copy the pattern for every text. */
function forEachMatch(text: string, pattern: RegExp, visit: (first: string, second: string) => void): void {
  for (let match; (match = pattern.exec(text));) visit(match[1] ?? '', match[2] ?? '');
}

/** All that a term may find these texts by. It is generous: "500ml" also gives 500 and ml, "T-shirt" also tshirt. */
export function tokensOf(passages: readonly (readonly [text: Analysed, language: string])[]): string[] {
  const tokens = new Set<string>();
  function add(word: Word, language: string): void {
    if (word.kind === 'unspaced') {
      for (const token of [...Array.from(word.folded), ...pairs(word.folded)]) tokens.add(token);
      return;
    }
    tokens.add(word.token);
    if (word.kind !== 'plain') {
      tokens.add(word.key);
      for (const part of word.parts) tokens.add(part);
    } else if (language !== ENGLISH) for (const stem of localStems(word, language)) tokens.add(stem);
  }
  for (const [{ text, words }, language] of passages) {
    if (text === '') continue;
    for (const word of words) add(word, language);
    if (/[-'’]/.test(text)) forEachMatch(text, SEAMS, (left, right) => add(wordFor(left + right), language));
    if (text.includes(' x ')) forEachMatch(text, DIMENSIONS, (a, b) => tokens.add(dimensionToken(a, b)));
    if (text.includes('&')) tokens.add('and');
  }
  tokens.delete('');
  return [...tokens];
}

export const englishTokensOf = (texts: readonly (string | undefined)[]): string[] =>
  tokensOf([[analyse(texts), ENGLISH]]);

/** Folded and unstemmed, to complete a prefix and to correct a spelling from. */
export function wordsOf(texts: readonly Analysed[]): string[] {
  const spellings = new Set<string>();
  for (const { words } of texts) {
    for (const { kind, folded } of words)
      if (kind !== 'quantity') spellings.add(shorten(kind === 'code' ? folded.replace(/[+#]+$/, '') : folded));
  }
  return [...spellings];
}

const SIGNS = new RegExp(`(?<=${LETTER})${SIGN}`, 'gu');

/** A name or SKU as one token, so that AB-12, ab 12 and ab12 are the same. */
export function runTogether(text: string): string | undefined {
  const folded = fold(text);
  const spelled = /[+#×]/.test(folded) ? folded.replace(SIGNS, spellSigns).replace(/(?<=\d) ?× ?(?=\d)/g, 'x') : folded;
  return shorten(spelled.replace(/[^\p{L}\p{M}\p{N}]+/gu, '')) || undefined;
}

/** A barcode as one token. UPC, EAN and GTIN-14 differ only in their leading zeros. */
export const barcodeToken = (text: string): string | undefined => /^0*(\d{6,14})$/.exec(runTogether(text) ?? '')?.[1];
