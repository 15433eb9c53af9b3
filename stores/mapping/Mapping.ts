import type { ProductInput } from '../product.ts';
import type { PriceReader } from './PriceReader.ts';

/** A product that has yet to be cleaned and checked. */
export type Draft = Omit<ProductInput, 'externalId'>;
export type VariantDraft = Draft['variants'][number];
export type Stock = VariantDraft['stock'];

/** What tells a variant from its siblings. */
export type VariantKey = Pick<VariantDraft, 'externalId' | 'sku' | 'options'>;

/** How the records of one source are to be understood. */
export interface MappingOptions {
  /** The moment at which sales are judged to run. */
  now: number;
  /** For prices whose currency the source does not give. */
  currency?: string;
  /** As `currency`, but the only one that the source's other prices name comes first. */
  defaultCurrency?: string;
  /** For dates without an offset. Left out, they are UTC. */
  timeZone?: string;
}

/** What a format or a connector is given to turn one product's records into a draft. */
export interface Mapping extends Pick<MappingOptions, 'now' | 'timeZone'> {
  prices: PriceReader;
  /** Says that something was assumed or ignored. */
  warn(message: string): void;
  /** Lists a fault in the source that the product can be read without. */
  problem(message: string): void;
  /** Lists a row whose values cannot be trusted, and which may therefore be that of any variant. */
  skipRow(fault: string, line: number): void;
  /**
   * Makes a variant of each part: its key, and the rest. A part that throws `InvalidInput` is reported, with its own
   * `line` if it has one, and left out. The key is read first, so that the report can say which variant that was.
   */
  variants<Part>(
    parts: readonly Part[],
    keyOf: (part: Part) => VariantKey,
    restOf: (part: Part) => Omit<VariantDraft, keyof VariantKey>,
  ): VariantDraft[];
}

type Pairs = readonly (readonly [name: string, value: string])[];

/** The values of one facet, without the blank ones. */
export const facet = (name: string, values: readonly string[]): { facet: string; name: string }[] =>
  values.filter((value) => value !== '').map((value) => ({ facet: name, name: value }));

/** Names and values as options, attributes or public custom fields, without the blank ones. */
export const fields = (pairs: Pairs): { name: string; value: string }[] =>
  pairs.filter(([name, value]) => name !== '' && value !== '').map(([name, value]) => ({ name, value }));

/** For the fields that a store has added itself. No export says which of them shoppers may see. */
export const privateFields = (pairs: Pairs): NonNullable<Draft['customFields']> =>
  fields(pairs).map((field) => ({ ...field, public: false }));
