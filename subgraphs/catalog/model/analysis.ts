import { memoize } from '../../../platform/async/caching.ts';
import { ENGLISH, englishStem, isHeadFirst, isPreposition, isStopWord, stemsIn } from './languages.ts';
import { fold, LETTER, truncate, UNSPACED } from './text.ts';

// Products and terms are cut into words by the same rules, here, so that every engine gives the same answers.

const MAX_TOKEN_LENGTH = 64;
const shorten = (token: string) => truncate(token, MAX_TOKEN_LENGTH);

/** The ways to write each unit. The first is the one that is indexed. */
const UNITS = [
  `in inch inches " ” '' ′′`,
  `ft foot feet ' ’ ′`,
  'yd yds yard yards',
  'mm millimeter millimeters millimetre millimetres',
  'cm centimeter centimeters centimetre centimetres',
  'm meter meters metre metres',
  'km kilometer kilometers kilometre kilometres',
  'ml milliliter milliliters millilitre millilitres',
  'cl centiliter centiliters centilitre centilitres',
  'l ltr liter liters litre litres',
  'gal gallon gallons',
  'qt quart quarts',
  'oz ounce ounces',
  'lb lbs pound pounds',
  'mg milligram milligrams',
  'g gr gram grams gramm gramme grammes',
  'kg kilo kilos kilogram kilograms kilogramm',
  'v volt volts',
  'w watt watts',
  'kw kilowatt kilowatts',
  'a amp amps ampere amperes',
  'ah',
  'mah',
  'hp horsepower',
  'hz hertz',
  'mb megabyte megabytes',
  'gb gigabyte gigabytes',
  'tb terabyte terabytes',
  'pc pcs piece pieces',
  'pk pack packs',
].map((line) => line.split(' '));
const UNIT_OF = new Map(UNITS.flatMap((names) => names.map((name) => [name, names[0] ?? name] as const)));

/** Metric units, each with the power of ten that it is of the smallest of its kind. */
const SCALES: Record<string, number>[] = [
  { ml: 0, cl: 1, l: 3 },
  { g: 0, kg: 3 },
  { mm: 0, cm: 1, m: 3 },
];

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
  const lower = plain.toLowerCase().replace(/(?<=\p{L})['’]s\b/gu, '');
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

function analyse(text: string): Word {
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

// A catalog repeats few words very often, and stemming is the dearest part of indexing it.
const wordFor = memoize(30_000, analyse);
const stemmed = memoize(30_000, (key) => stemsIn(key.slice(0, 2), key.slice(2)));

function localStems({ kind, text }: Word, language: string): string[] {
  return kind !== 'plain' || language === ENGLISH || text.length > MAX_TOKEN_LENGTH - 3 ? [] : stemmed(language + text);
}

/** The tokens that a word may have in a catalog with texts in these languages. */
export const stemsOf = (word: Word, languages: readonly string[]): string[] => [
  word.token,
  ...languages.flatMap((language) => localStems(word, language)),
];

/** With no dictionary to find the words, neighbouring characters stand in for them. */
function pairs(run: string): string[] {
  const characters = Array.from(run);
  return characters.length === 1
    ? characters
    : characters.slice(1).map((second, i) => `${characters[i] ?? ''}${second}`);
}

const wordsIn = (normalized: string) => (normalized.match(SEGMENT) ?? []).map(wordFor).filter(({ token }) => token);
const dimensionToken = (a: string, b: string) => shorten(`${numberToken(a)}x${numberToken(b)}`);

/** The words of a term, in order. The first number of "10x20" gets a token for the two together. */
export function termWordsOf(text: string): Word[] {
  const words = wordsIn(normalize(text)).flatMap((word) =>
    word.kind === 'unspaced' ? pairs(word.folded).map(wordFor) : word,
  );
  return words.map((word, i) => {
    const next = words[i + 2];
    if (word.kind !== 'quantity' || words[i + 1]?.text !== 'x' || next?.kind !== 'quantity') return word;
    return { ...word, token: shorten(`${word.key}x${next.key}`), parts: [word.key] };
  });
}

/** A metric amount in the other units of its kind: "75cl" and "0.75l" for 750 ml. */
export function inOtherUnits({ kind, key, token }: Word): string[] {
  const unit = token.slice(key.length);
  const scale = kind === 'quantity' ? SCALES.find((units) => Object.hasOwn(units, unit)) : undefined;
  return Object.entries(scale ?? {}).flatMap(([other, power]) => {
    const amount = Number(`${key.replace('·', '.')}e${(scale?.[unit] ?? 0) - power}`);
    return other !== unit && /^\d{1,4}(\.\d\d?)?$/.test(String(amount)) ? `${amount}${other}` : [];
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

/** Texts in one language. */
export interface Passage {
  texts: readonly (string | undefined)[];
  language: string;
}

/** All that a term may find these texts by. It is generous: "500ml" also gives 500 and ml, "T-shirt" also tshirt. */
export function tokensOf(passages: readonly Passage[]): string[] {
  const tokens = new Set<string>();
  for (const { texts, language } of passages) {
    if (!texts.some(Boolean)) continue;
    // The bar keeps the end of one text from being read with the start of the next, as a number and its unit.
    const text = normalize(texts.join(' | '));
    const seams = /[-'’]/.test(text)
      ? Array.from(text.matchAll(SEAMS), ([, left = '', right = '']) => left + right)
      : [];
    for (const segment of new Set([...(text.match(SEGMENT) ?? []), ...seams])) {
      const word = wordFor(segment);
      if (word.kind === 'unspaced') {
        for (const token of [...Array.from(word.folded), ...pairs(word.folded)]) tokens.add(token);
        continue;
      }
      tokens.add(word.token).add(word.key);
      for (const part of word.parts) tokens.add(part);
      for (const stem of localStems(word, language)) tokens.add(stem);
    }
    if (text.includes(' x '))
      for (const [, a = '', b = ''] of text.matchAll(DIMENSIONS)) tokens.add(dimensionToken(a, b));
    if (text.includes('&')) tokens.add('and');
  }
  tokens.delete('');
  return [...tokens];
}

/** Folded and unstemmed, to complete a prefix and to correct a spelling from. */
export function wordsOf(texts: readonly (string | undefined)[]): string[] {
  const words = wordsIn(normalize(texts.join(' | '))).filter(({ kind }) => kind !== 'quantity');
  return [...new Set(words.map(({ folded }) => shorten(folded.replace(/[+#]+$/, ''))))];
}

const SIGNS = new RegExp(`(?<=${LETTER})${SIGN}`, 'gu');

/** A name or SKU as one token, so that AB-12, ab 12 and ab12 are the same. */
export function runTogether(text: string): string | undefined {
  const spelled = fold(text)
    .replace(SIGNS, spellSigns)
    .replace(/(?<=\d) ?× ?(?=\d)/g, 'x');
  return shorten(spelled.replace(/[^\p{L}\p{M}\p{N}]/gu, '')) || undefined;
}

/** A barcode as one token. UPC, EAN and GTIN-14 differ only in their leading zeros. */
export const barcodeToken = (text: string): string | undefined => /^0*(\d{6,14})$/.exec(runTogether(text) ?? '')?.[1];

/** What a document says of itself besides its words. No word holds the bar, so marks of different kinds never meet. */
export const MARKS = {
  /** The word that says what the product is: "boots" in "Snowboard Boots for Kids". */
  head: (token: string) => `h¦${token}`,
  /** Likewise, by its category or type. */
  kind: (token: string) => `k¦${token}`,
  /** Two words of its name that stand side by side. */
  pair: (first: string, second: string) => `${first}¦¦${second}`,
  /** Its name has at most this many words, and more than the class before. */
  length: (most: number) => `n¦${most}`,
  sku: (token: string) => `s¦${token}`,
  language: (code: string) => `l¦${code}`,
};

export const LENGTH_CLASSES = [2, 4, 7, 11, 16];
/** Of a name. Pairs beyond them would swell the index, and tell little. */
const MAX_PAIRED_WORDS = 24;
/** Where the first phrase of a name ends. */
const PHRASE_END = /[,:;|([]|\s[-–—/]\s/;

/** The word that a phrase is about: its last plain one before any preposition, or in some languages its first. */
export function headOf(words: readonly Word[], languages: readonly string[], isFirst: boolean): Word | undefined {
  const end = words.findIndex(({ folded }, i) => i > 0 && isPreposition(folded, languages));
  const nouns = words
    .slice(0, end < 0 ? undefined : end)
    .filter(({ kind, folded }) => kind === 'plain' && folded.length > 1 && !isStopWord(folded, languages));
  return nouns.at(isFirst ? 0 : -1);
}

function headStems(phrase: string, language: string): string[] {
  const head = headOf(wordsIn(phrase), [language], isHeadFirst(language));
  return head ? stemsOf(head, [language]) : [];
}

/** For ranking: a name's head, its pairs of neighbours and its length. */
export function nameMarks(name: string, language: string): string[] {
  const text = normalize(name);
  const keys = wordsIn(text).flatMap(({ kind, folded, key }) =>
    kind === 'unspaced' || isStopWord(folded, [language]) ? [] : key,
  );
  const most = LENGTH_CLASSES.find((length) => keys.length <= length);
  return [
    ...headStems(text.split(PHRASE_END, 1)[0] ?? '', language).map(MARKS.head),
    ...keys.slice(1, MAX_PAIRED_WORDS).map((second, i) => MARKS.pair(keys[i] ?? '', second)),
    ...(most === undefined ? [] : [MARKS.length(most)]),
  ];
}

/** The heads of a category such as "Boots & Bindings". "Snowboarding" names a sport, and not what the product is. */
export function categoryMarks(category: string, language: string): string[] {
  return normalize(category)
    .split(/[,&/]| and /)
    .flatMap((phrase) => (phrase.trim().endsWith('ing') ? [] : headStems(phrase, language).map(MARKS.kind)));
}
