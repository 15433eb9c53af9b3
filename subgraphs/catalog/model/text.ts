import { digest } from '../../../platform/crypto.ts';

// Accents of Latin, Greek and Cyrillic, and the optional vowel signs of Hebrew and Arabic. In other scripts a mark is
// part of the letter.
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u05bf-\u05c7]|[\u064b-\u065f]|\u0670|\u0640|\u00ad|[\ufe00-\ufe0f]/g;

/** Letters that Unicode does not take apart. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const SPECIAL_LETTERS = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Text without case or accents: "Émail" and "email" fold to the same. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .replace(/[™℠®\p{Cc}\p{Cs}]/gu, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(SPECIAL_LETTERS, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize('NFC');
}

/** The first `length` UTF-16 units, less half a character. */
export function truncate(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, length).replace(/\p{Cs}$/u, '');
}

export const LETTER = String.raw`[\p{L}\p{M}\p{N}]`;
// Scripts that put no space between words, and Korean, which joins its compounds.
export const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const WORD = new RegExp(`(?:(?=${LETTER})${UNSPACED})+|(?:(?!${UNSPACED})${LETTER})+`, 'gu');

/** The words of a text as they stand. A run of a script without spaces counts as one. */
export function splitWords(text: string): string[] {
  return text.replace(/(?<=\p{L})['’]s\b/gu, '').match(WORD) ?? [];
}

const MAX_LENGTH = 100;

/** Signs that tell values apart: 18+ from 18, C# from C, 6" from 6', 1/2 from 1-2. */
const SPELLED_OUT: [RegExp, string][] = [
  [/\+/g, ' plus '],
  [/&/g, ' and '],
  [/%/g, ' percent '],
  [/(?<=\p{L})#/gu, ' sharp '],
  [/^[-−](?=\d)/g, 'minus '],
  [/[<≤]\s*(?=\d)/g, ' under '],
  [/[>≥]\s*(?=\d)/g, ' over '],
  [/(?<=\d)(["”]|''|′′)/g, ' in '],
  [/(?<=\d)['’′](?!s)/g, ' ft '],
  [/(?<=\d)[/⁄](?=\d)/g, '_'],
  [/(?<=\d),(?=\d\d?(?!\d))/g, '.'],
  [/['’]/g, ''],
];
/** Most names, and none that a rule above applies to. */
const HAS_NO_SIGN = /^\w[\w .()-]*$/;

/** A name in a form fit for a URL, the same however it was cased, accented or spaced. Never empty. */
export function slugify(name: string): string {
  if (name.length <= MAX_LENGTH && /^[a-z\d]+$/.test(name)) return name;
  const folded = fold(name).trim();
  const rules = HAS_NO_SIGN.test(folded) ? [] : SPELLED_OUT;
  const spelled = rules.reduce((text, [sign, word]) => text.replace(sign, word), folded);
  const slug = spelled.match(/(?:[\p{L}\p{M}\p{N}]|(?<=\d)[._](?=\d))+/gu)?.join('-') ?? digest(name, 8);
  return slug.length <= MAX_LENGTH ? slug : `${truncate(slug, MAX_LENGTH - 9)}-${digest(slug, 8)}`;
}
