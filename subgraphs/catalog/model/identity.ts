// What makes two listings the same thing. A SKU never does, since each store makes up its own.
import { digest } from '../../../platform/crypto.ts';
import type { CustomField } from '../../../stores/product.ts';
import type { ProductRecord, VariantRecord } from './ProductRecord.ts';
import { tag } from './SearchDocument.ts';
import { fold } from './text.ts';

const GTIN_FIELD = /^(barcode|gtin\d*|ean\d*|upc|isbn\d*)$/i;
const PART_FIELD = /^(mpn|manufacturer[ _]?part[ _]?number)$/i;

/** GS1 leaves these prefixes to each shop, as for weighed goods. Written for 14 digits: first GTIN-8, then the others. */
const SHOPS_OWN = /^(0{6}[02]|\d(02|04|2))/;
const SAMPLE_NUMBER = /123456789|^0*(\d)\1+\d$/;
/** What fills a field that must not be empty. */
const PLACEHOLDER =
  /^(.?|0+|na|none|null|unknown|doesnotapply|notapplicable|default|generic|unbranded|nobrand|noname)$/;

const weightedSum = (digits: string, weightOf: (place: number) => number) =>
  Array.from(digits).reduce((sum, digit, place) => sum + (digit === 'X' ? 10 : Number(digit)) * weightOf(place), 0);

/** For the first 13 of 14 digits. */
const checkDigitOf = (digits: string) => (10 - (weightedSum(digits, (place) => (place % 2 ? 1 : 3)) % 10)) % 10;

/** A UPC, EAN, ISBN or GTIN as 14 digits. Nothing where its check digit is wrong, or it names no one product. */
export function gtinOf(barcode: string): string | undefined {
  const code = barcode.replace(/[\s'-]/g, '').toUpperCase();
  if (/^\d{9}[\dX]$/.test(code) && weightedSum(code, (place) => 10 - place) % 11 === 0) {
    const start = `0978${code.slice(0, 9)}`;
    return gtinOf(`${start}${checkDigitOf(start)}`);
  }
  // A spreadsheet drops the zero at the start of a UPC, which leaves 11 digits.
  if (!/^(\d{8}|\d{11,14})$/.test(code)) return undefined;
  const gtin = code.padStart(14, '0');
  const isValid = gtin.endsWith(String(checkDigitOf(gtin.slice(0, 13))));
  return isValid && !SHOPS_OWN.test(gtin) && !SAMPLE_NUMBER.test(gtin) ? gtin : undefined;
}

function partOf(brand: string, partNumber: string): string | undefined {
  const keys = [brand, partNumber].map((text) => fold(text).replace(/[^\p{L}\p{N}+]/gu, ''));
  return keys.some((key) => PLACEHOLDER.test(key)) ? undefined : digest(keys.join(' '), 16);
}

/** As tags. */
export interface Identity {
  gtin?: string;
  part?: string;
}

export function identityOf(record: ProductRecord, variant: VariantRecord): Identity {
  if (variant.customFields.length + record.customFields.length === 0) return {};
  const valuesOf = (name: RegExp, inherited: CustomField[]) =>
    [...variant.customFields, ...inherited].filter((field) => name.test(field.name)).map(({ value }) => value);
  // A product's barcode cannot be that of several variants, as its model number can.
  const barcodes = valuesOf(GTIN_FIELD, record.variants.length === 1 ? record.customFields : []);
  const gtin = barcodes.map(gtinOf).find(Boolean);
  const [partNumber] = valuesOf(PART_FIELD, record.customFields);
  const part = record.brand && partNumber && partOf(record.brand, partNumber);
  return { gtin: gtin && tag('gtin', gtin), part: part && tag('part', part) };
}

/** The things that a product's variants are. */
export class Identities {
  private readonly gtins = new Set<string>();
  private readonly parts = new Set<string>();
  private readonly partsWithoutGtin = new Set<string>();

  constructor(record: ProductRecord) {
    for (const { gtin, part } of record.variants.map((variant) => identityOf(record, variant))) {
      if (gtin) this.gtins.add(gtin);
      if (part) this.parts.add(part);
      if (part && !gtin) this.partsWithoutGtin.add(part);
    }
  }

  get tags(): string[] {
    return [...this.gtins, ...this.parts];
  }

  /** Where both sides have a GTIN it decides, since sizes and packs may share a part number. */
  has({ gtin, part = '' }: Identity): boolean {
    return gtin ? this.gtins.has(gtin) || this.partsWithoutGtin.has(part) : this.parts.has(part);
  }
}
