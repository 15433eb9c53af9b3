import { htmlToText } from '../html.ts';
import type { Draft } from './Mapping.ts';

const markup =
  /<\/[a-z][a-z0-9]*>|<(?:br|hr|p|li|ul|div)\s*\/?>|<(?:img|a|p|div|span|meta)\s+[a-z-]+=|&(?:[a-z]{2,8}|#\d{2,6}|#x[\da-f]{2,5});/i;

export const looksLikeHtml = (text: string): boolean => markup.test(text);

/** For sources that may hold either HTML or plain text. */
export const descriptionOf = (text: string): Pick<Draft, 'description' | 'descriptionHtml'> =>
  looksLikeHtml(text) ? { descriptionHtml: text } : { description: text };

/** Composes accents, and drops control characters other than tabs and line breaks. */
export const cleanText = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text
    : text.replace(/\p{Cc}\[[\d;]*m(?<![\t\n]\[[\d;]*m)|[^\P{Cc}\t\n]|\p{Cs}/gu, '').normalize();

const oneLine = (text: string): string => cleanText(text).replace(/\s+/g, ' ').trim();

/** One line of plain text, as a name is. */
export function cleanLabel(text: string): string {
  if (/^[!-%'-;=-~]+(?: [!-%'-;=-~]+)*$/.test(text.slice(0, 2000)) && text.length <= 2000) return text;
  return oneLine(looksLikeHtml(text) ? htmlToText(text) : text);
}

/** A name that is nothing but a tag stays as it was written, as text, since without one its product would be lost. */
export const cleanName = (text: string): string => cleanLabel(text) || (text.includes('<') ? oneLine(text) : '');

/** Reduces a heading or keyword to its letters and digits, so that "In Stock?" and in_stock compare equal. */
export const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** An id made from a name, where the source gives none. */
export const idFromName = (name: string): string =>
  cleanLabel(name)
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu)
    ?.join('-') ?? name;

export const splitList = (text: string, separator: string | RegExp): string[] =>
  (text === '' ? [] : text.split(separator)).map((item) => item.trim()).filter((item) => item !== '');

/** "Clothing > Shirts" as a path, from the top. */
export const categoryPath = (text: string): string[] => splitList(text, />|&gt;/);

/** "Clothing/Shirts" as a path. A slash inside a name has a backslash before it. */
export const slashPath = (text: string): string[] =>
  splitList(text, /(?<!\\)\//).map((name) => name.replaceAll('\\/', '/'));

/** "Booster box" for booster-box, where an export gives no name. */
export const nameFromSlug = (slug: string): string =>
  slug.replace(/[-_]+/g, ' ').replace(/^./u, (first) => first.toUpperCase());

/** A data frame saves the id 44 as 44.0. */
export const wholeId = (text: string): string => text.replace(/^(\d+)\.0+$/, '$1');

/** Also what people and programs write for no value. */
export const isBlank = (text: string): boolean => /^([-–—]*|#?n\/a|null|nan)$/i.test(text);
