// A product's record as text. It is JSON, but that of a product with many variants has two lines: the second has the
// variants, and the first has all else, with an outline of them. So a card is shown without parsing its variants.
import { parseStored } from '../../../platform/json.ts';
import type { Pricing } from './prices.ts';
import type { ProductRecord, VariantRecord } from './ProductRecord.ts';

const OUTLINED_FROM = 20;
/** `JSON.stringify` writes no line break of its own. */
const BEFORE_VARIANTS = '\n,"variants":';

/** Variants that cost the same, by number. */
export type PriceGroup = Pricing & { numbers: number[] };

/** What a card needs of a product's variants. */
interface Outline {
  priceGroups: PriceGroup[];
  /** The first that a variant has. */
  image?: VariantRecord['image'];
}

type FirstLine = Omit<ProductRecord, 'variants'> & { outline: Outline };

const outlines = new WeakMap<ProductRecord, Outline>();

function outline(variants: readonly VariantRecord[]): Outline {
  const each = variants.map(({ number, price, currencyCode, prices, scheduledPrices }) => {
    return { price, currencyCode, prices, scheduledPrices, numbers: [number] };
  });
  const priceGroups = variants.length < OUTLINED_FROM ? each : grouped(each);
  return { priceGroups, image: variants.find(({ image }) => image)?.image };
}

function grouped(each: readonly PriceGroup[]): PriceGroup[] {
  const groups = new Map<string, PriceGroup>();
  for (const one of each) {
    const { numbers, ...pricing } = one;
    const key = JSON.stringify(pricing);
    if (!groups.get(key)?.numbers.push(...numbers)) groups.set(key, one);
  }
  return [...groups.values()];
}

export function outlineOf(record: ProductRecord): Outline {
  const known = outlines.get(record);
  if (known) return known;
  const made = outline(record.variants);
  // That of a few variants is made faster than a WeakMap lets it go.
  if (record.variants.length >= OUTLINED_FROM) outlines.set(record, made);
  return made;
}

export const variantCountOf = (record: ProductRecord): number =>
  outlines.get(record)?.priceGroups.reduce((sum, { numbers }) => sum + numbers.length, 0) ?? record.variants.length;

export function encodeRecord(record: ProductRecord): string {
  if (record.variants.length < OUTLINED_FROM) return JSON.stringify(record);
  const { variants, ...rest } = record;
  const first = JSON.stringify({ ...rest, outline: outline(variants) } satisfies FirstLine);
  return `${first.slice(0, -1)}${BEFORE_VARIANTS}${JSON.stringify(variants)}}`;
}

/** How much of the text `decodeRecord` parses at once. */
export function firstLineLength(text: string): number {
  const end = text.indexOf('\n');
  return end < 0 ? text.length : end;
}

/** Variants on a line of their own are parsed when they are first read, and `onParsed` is then called. */
export function decodeRecord(text: string, onParsed?: () => void): ProductRecord {
  const end = firstLineLength(text);
  if (end === text.length) return parseStored<ProductRecord>(text);
  const { outline: stored, ...rest } = parseStored<FirstLine>(`${text.slice(0, end)}}`);
  let variants: VariantRecord[] | undefined;
  const record = {
    ...rest,
    get variants() {
      if (variants) return variants;
      variants = parseStored<VariantRecord[]>(text.slice(end + BEFORE_VARIANTS.length, -1));
      onParsed?.();
      return variants;
    },
  };
  outlines.set(record, stored);
  return record;
}
