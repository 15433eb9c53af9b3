import { batches } from '../../../platform/async/batches.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { concernsVariants, isOnSale } from '../engine/matching.ts';
import { readPublished } from '../engine/records.ts';
import type { Hit, SearchEngine } from '../engine/SearchEngine.ts';
import type { IndexingConfig } from '../model/IndexingConfig.ts';
import type { Pricing } from '../model/prices.ts';
import type { ProductRecord, VariantRecord } from '../model/ProductRecord.ts';
import { outlineOf, variantCountOf } from '../model/storedRecord.ts';
import type { LiveRecords, Positioned, SearchView } from './Search.ts';

/** Some variants of a product, one at least. */
export interface Offer {
  variants: () => VariantRecord[];
  /** Those of the variants. Equal ones may be given once. */
  pricings: () => Pricing[];
}

export const offerOf = (variants: VariantRecord[]): Offer => ({ variants: () => variants, pricings: () => variants });

/** Nothing where no variant passes. The record's variants are parsed only once they are asked for. */
function offerWhere(record: ProductRecord, passes: (variantNumber: number) => boolean): Offer | undefined {
  const { priceGroups } = outlineOf(record);
  const isOffered = ({ numbers }: { numbers: number[] }) => numbers.some(passes);
  if (!priceGroups.some(isOffered)) return undefined;
  let variants: VariantRecord[] | undefined;
  return {
    variants: () => (variants ??= record.variants.filter(({ number }) => passes(number))),
    pricings: () => priceGroups.filter(isOffered),
  };
}

export interface Found extends Positioned {
  record: ProductRecord;
  /** The variants that met the filters. */
  offer: Offer;
}

/** In units of work: to read and parse a record, and each of its variants. */
export const RECORD_WORK = { record: 25, variant: 3 };
const READ_BATCH = 200;

/** Products for a request, published ones unless told. A long one reads them in batches, with other requests served in between. */
export async function readProducts(
  engine: SearchEngine,
  ids: readonly string[],
  budget: WorkBudget,
  readBatch = readPublished,
) {
  const read = async (batch: readonly string[]) => {
    await budget.pace(batch.length * RECORD_WORK.record);
    const records = await readBatch(engine, batch);
    budget.record(
      records.reduce((sum, record) => sum + (record ? variantCountOf(record) : 0), 0) * RECORD_WORK.variant,
    );
    return records;
  };
  return ids.length <= READ_BATCH ? read(ids) : (await Promise.all([...batches(ids, READ_BATCH)].map(read))).flat();
}

/** Judges the hits of a search by the products as they are now. */
export class LiveProducts implements LiveRecords<ProductRecord, Found> {
  constructor(
    private readonly engine: SearchEngine,
    private readonly indexing: IndexingConfig,
  ) {}

  read(ids: readonly string[], budget: WorkBudget): Promise<(ProductRecord | null)[]> {
    return readProducts(this.engine, ids, budget);
  }

  judge(record: ProductRecord, { position, distance, judged }: Hit, view: SearchView): Found | undefined {
    const offer = this.matchedVariants(record, view, judged);
    return offer && { record, offer, position, distance };
  }

  merchantOf({ merchantId }: ProductRecord): string {
    return merchantId;
  }

  /** Whether the channel and the flags let a product be shown. Its variants are not looked at. */
  isOnSale({ storeId, number, merchantNumber }: ProductRecord, { search, filter: { flags } }: SearchView): boolean {
    return search.channel.holds(storeId) && (!flags || isOnSale(flags, number, merchantNumber));
  }

  /** Stock, merchant and channel as they are now. Other filters as in the snapshot, for the variants that were in it. */
  matchedVariants(record: ProductRecord, view: SearchView, judged: Hit['judged'] = new Map()): Offer | undefined {
    if (!this.isOnSale(record, view)) return undefined;
    const { filter, partitions, anchor } = view;
    const { flags } = filter;
    const isInStock = (number: number) => !flags?.soldOutVariants.has(number);
    if (!concernsVariants(filter)) return offerWhere(record, isInStock);
    let today: Hit['judged'] | undefined;
    const judgeToday = () => partitions.judge(this.indexing.offers(record, anchor.takenAt), filter);
    const meetsFilter = (number: number) => judged.get(number) ?? (today ??= judgeToday()).get(number) ?? false;
    return offerWhere(record, (number) => isInStock(number) && meetsFilter(number));
  }

  /** For a product that stays on its numbered page: the variants that match, or else would if in stock, or else all. */
  closestVariants(record: ProductRecord, view: SearchView): Offer {
    return (
      this.matchedVariants(record, view) ??
      this.matchedVariants(record, { ...view, filter: { ...view.filter, flags: undefined } }) ??
      offerOf(record.variants)
    );
  }
}
