import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { type DecimalMark, readNumber } from '../../platform/money.ts';
import type { Mapping, Stock } from './Mapping.ts';
import { fold, isBlank } from './text.ts';

const yes = new Set('1 true yes y x on wahr ja vrai oui verdadero si verdadeiro sim vero waar'.split(' '));
const no = new Set('0 false no n off falsch nein faux non falso nao onwaar nee'.split(' '));

/** A yes or no, also as a spreadsheet in another language saves it. Nothing where it is neither. */
export function readFlag(text: string): boolean | undefined {
  if (/\d/.test(text) && !/^[01]([.,]0+)?$/.test(text)) return undefined;
  const word = /\d/.test(text) ? text.charAt(0) : fold(text);
  if (yes.has(word)) return true;
  return no.has(word) ? false : undefined;
}

const shown = new Set('active published publish live enabled visible public online'.split(' '));
const hidden = new Set(
  'draft archived unlisted private pending future trash hidden inactive disabled unpublished offline proposed rejected staging'.split(
    ' ',
  ),
);

/** Blank means published. A word that is not known does not, since showing a draft cannot be taken back. */
export function readPublished(text: string, mapping: Mapping): boolean {
  if (text === '' || shown.has(fold(text))) return true;
  if (hidden.has(fold(text)) || /^(-1|2)([.,]0+)?$/.test(text)) return false;
  const flag = readFlag(text);
  if (flag === undefined) mapping.warn(`the status ${quoted(text)} is not known, so the product is kept as a draft`);
  return flag ?? false;
}

/** The variants that a store shows. Where it hides them all, they are kept, and the product must be a draft. */
export function shownVariants<Part>(parts: Part[], isShown: (part: Part) => boolean): { parts: Part[]; any: boolean } {
  const shown = parts.filter(isShown);
  return { parts: shown.length > 0 ? shown : parts, any: shown.length > 0 || parts.length === 0 };
}

export const MAX_QUANTITY = 2 ** 31 - 1;

const inStock =
  /^(instock|available|limitedavailability|preorder|(on)?backorder|availablefororder|unlimited|auflager)$/;
const soldOut = /^(outofstock|soldout|unavailable|notavailable|discontinued|none|ausverkauft|nichtauflager)$/;

export const isStockWord = (text: string): boolean =>
  text !== '' && (inStock.test(fold(text)) || soldOut.test(fold(text)));

/** A count, or a word for one. Oversold stock is none, and so is part of a unit. */
function readQuantity(text: string, mark?: DecimalMark): Stock {
  if (/^\d{1,9}$/.test(text)) return { quantity: Number(text) };
  const [, minus, number] =
    /^(-)?([\d.,' ]*\d(?:e\+?\d+)?)\+? ?(?:pcs?|pieces?|units?|stk|stück)?\.?$/i.exec(text.normalize('NFKC')) ?? [];
  const [point, comma] = [readNumber(number ?? '', '.'), readNumber(number ?? '', ',')];
  const digits = mark === ',' ? (comma ?? point) : (point ?? comma);
  if (digits === undefined) return readAvailability(text);
  if (minus) return { quantity: 0 };
  if (mark === undefined && point && comma && Number(point.whole) !== Number(comma.whole)) {
    const readings = `${point.whole} or ${comma.whole}`;
    throw new InvalidInput('stock', `the stock ${quoted(text)} could be ${readings}: write it without the separator`);
  }
  return { quantity: Math.min(Number(digits.whole), MAX_QUANTITY) };
}

/** A word or flag that says only whether something can be bought. Nothing where it is neither. */
export function readAvailability(text: string): Stock {
  if (text === '') return undefined;
  const word = fold(text.replace(/^https?:\/\/schema\.org\//, ''));
  const flag = readFlag(text);
  if (flag === true || inStock.test(word)) return {};
  return flag === false || soldOut.test(word) ? { quantity: 0 } : undefined;
}

/** What a source says of a variant's stock. Blank means not given. */
interface StockTexts {
  quantity?: string;
  /** A flag, or a word such as sold out. */
  availability?: string;
  /** The count does not limit sales: it is not tracked, or backorders are taken. */
  isUnlimited?: boolean;
}

/** The store's word that a thing is sold out wins over its count, which may include a reserve. */
export function readStock({ quantity = '', availability = '', isUnlimited }: StockTexts, mapping: Mapping): Stock {
  const status = readAvailability(availability);
  if (status?.quantity === 0) return status;
  const stock = isUnlimited
    ? {}
    : ((quantity === '' ? undefined : readQuantity(quantity, mapping.prices.decimalMark)) ?? status);
  const unknown = stock ? undefined : [quantity, availability].find((text) => !isBlank(text));
  if (unknown === undefined) return stock;
  mapping.warn(`the stock ${quoted(unknown)} is not understood, so it counts as sold out: write a number, yes or no`);
  return { quantity: 0 };
}

/** For variants that draw on their product's count. */
export const sharedStock = (stock: Stock): Stock =>
  stock?.quantity === undefined ? stock : { ...stock, pool: 'product' };
