import { randomUUID } from 'node:crypto';
import type { NewEvent } from '../../../platform/events/Event.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import type { Write } from '../../../platform/state/State.ts';
import type { ChangeNotifier } from '../changes/ChangeNotifier.ts';
import type { StockChanges } from '../generated/schema.ts';
import { KEYS } from '../records/keys.ts';
import { type Level, type Product, products } from './Product.ts';
import { hasStockLimit, soldOutVariantsOf } from './Stock.ts';

/**
 * The variants of a store that have one SKU: how many, and the XOR of their ids, which is the id itself whenever just
 * one is left. A list would make an import quadratic where a placeholder such as "n/a" is on every variant.
 */
export interface SkuHolders {
  count: number;
  ids: Buffer;
}

export const skus = new Table<SkuHolders>(KEYS.skus, {
  codec: {
    encode: ({ count, ids }) => `${count} ${ids.toString(count === 1 ? 'utf8' : 'base64')}`,
    decode(text) {
      const count = Number.parseInt(text);
      return { count, ids: Buffer.from(text.slice(text.indexOf(' ') + 1), count === 1 ? 'utf8' : 'base64') };
    },
  },
});

export const skuKey = (storeId: string, sku: string): string => `${storeId}:${sku}`;

/** The key of each variant's SKU, by variant id. */
function skuKeysOf(products: Iterable<Product>): Map<string, string> {
  const keys = new Map<string, string>();
  for (const { id, variants } of products) {
    for (const [suffix, { sku }] of variants) if (sku !== null) keys.set(id + suffix, skuKey(storeIdOf(id), sku));
  }
  return keys;
}

/** Brings the index from one result of `skuKeysOf` to another. */
async function reindexSkus(
  transaction: Transaction,
  before: ReadonlyMap<string, string>,
  after: ReadonlyMap<string, string>,
): Promise<void> {
  const missing = (from: typeof before, other: typeof before, by: number) =>
    [...from].filter(([id, key]) => other.get(id) !== key).map(([id, key]) => ({ id, key, by }));
  const moves = [...missing(before, after, -1), ...missing(after, before, 1)];
  const index = await transaction.edit(
    skus,
    moves.map(({ key }) => key),
  );
  for (const { id, key, by } of moves) {
    const { count, ids } = index.get(key) ?? { count: 0, ids: Buffer.alloc(0) };
    if (count + by > 0) index.set(key, { count: count + by, ids: xor(ids, Buffer.from(id)) });
    else index.delete(key);
  }
}

/** Trailing zeros are left off: no id holds one. */
function xor(a: Buffer, b: Buffer): Buffer {
  if (a.length === 0) return b;
  const bytes = Buffer.alloc(Math.max(a.length, b.length));
  for (let at = 0; at < bytes.length; at++) bytes[at] = (a[at] ?? 0) ^ (b[at] ?? 0);
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

// Which products have had a variant sell out or come back. It keeps one row for each product, with the serial number of
// its last change, so it never outgrows the catalog and a reader can be away for any time.

const PAGE = 1000;
const POSITION = 'current';

export const stockChanges = new Table<number, 'serial'>(KEYS.stockChanges, {
  indexes: { serial: (serial) => [[serial]] },
});

/** The last serial number given. Writers compare and set it, so numbers are in the order of their commits. */
const position = new Table<{ logId: string; serial: number }>(KEYS.stockChangesPosition);

async function logStockChanges(transaction: Transaction, changed: string[], removed: string[]): Promise<void> {
  for (const id of removed) transaction.delete(stockChanges, id);
  if (changed.length === 0) return;
  const last = (await transaction.get(position, POSITION)) ?? { logId: randomUUID(), serial: 0 };
  for (const id of changed) transaction.put(stockChanges, id, ++last.serial);
  transaction.put(position, POSITION, last);
}

/** Two reads at most while nothing has changed. */
export async function stockChangesAfter(records: Records, cursor: string | null | undefined): Promise<StockChanges> {
  const { logId, serial: last } = (await records.get(position, POSITION)) ?? (await startLog(records));
  const [readLogId, serial] = cursor?.split(' ') ?? [];
  const read = Number(serial);
  if (readLogId !== logId || !(read <= last)) return { reset: true, cursor: `${logId} ${last}`, products: [] };

  const to = Math.min(last, read + PAGE);
  const { rows } =
    to > read ? await records.list(stockChanges, 'serial', { from: read + 1, to: to + 1, limit: PAGE }) : { rows: [] };
  const ids = rows.map(([id]) => id);
  const found = (await records.getMany(products, ids)).filter((product) => product !== undefined);
  const changed = found.map((product) => ({
    id: product.id,
    soldOutVariantIds: [...soldOutVariantsOf(product).keys()].map((suffix) => product.id + suffix),
  }));
  return { reset: false, cursor: `${logId} ${to}`, products: changed };
}

const startLog = (records: Records) =>
  records.transact(async (transaction) => {
    const first = (await transaction.get(position, POSITION)) ?? { logId: randomUUID(), serial: 0 };
    transaction.put(position, POSITION, first);
    return first;
  });

/** The bitmaps that follow from the products' records. */
export type StockBitmap = 'soldOutProducts' | 'soldOutVariants' | 'trackedVariants';
const BITMAPS: StockBitmap[] = ['soldOutProducts', 'soldOutVariants', 'trackedVariants'];

/** What a product's record implies at one moment, to compare with after a change. */
interface Summary {
  bits: Record<StockBitmap, number[]>;
  merchantId: string;
  /** By suffix. */
  variants: Map<string, { inStock: boolean; levels: readonly Level[] }>;
}

type Summaries = ReadonlyMap<string, Summary>;
type Rows = Map<string, Product>;

function summarize(rows: Iterable<Product>): Summaries {
  const summaries = new Map<string, Summary>();
  for (const product of rows) {
    const [all, soldOut] = [[...product.variants], soldOutVariantsOf(product)];
    summaries.set(product.id, {
      bits: {
        soldOutProducts: soldOut.size === all.length ? [product.number] : [],
        soldOutVariants: [...soldOut.values()].map(({ number }) => number),
        trackedVariants: all.filter(([, variant]) => hasStockLimit(variant)).map(([, { number }]) => number),
      },
      merchantId: product.merchantId,
      variants: new Map(all.map(([suffix, { levels }]) => [suffix, { levels, inStock: !soldOut.has(suffix) }])),
    });
  }
  return summaries;
}

function bitmapWrites(before: Summaries, after: Summaries, names: readonly StockBitmap[] = BITMAPS): Write[] {
  return names.flatMap((name): Write[] => {
    const bitsOf = (summaries: Summaries) => new Set([...summaries.values()].flatMap(({ bits }) => bits[name]));
    const [was, is] = [bitsOf(before), bitsOf(after)];
    const [on, off] = [[...is].filter((bit) => !was.has(bit)), [...was].filter((bit) => !is.has(bit))];
    return on.length + off.length > 0 ? [{ op: 'setBits', key: KEYS[name], on, off }] : [];
  });
}

/** Sets the bits of products that these bitmaps know nothing of. */
export const initialBits = (rows: Iterable<Product>, names: readonly StockBitmap[]): Write[] =>
  bitmapWrites(new Map(), summarize(rows), names);

/** Lets `change` work on some products, and keeps their bitmaps and the SKU index in step, in the same transaction. */
export async function editProducts<T>(transaction: Transaction, ids: Iterable<string>, change: (rows: Rows) => T) {
  const rows = await transaction.edit(products, ids);
  const [before, skuKeys] = [summarize(rows.values()), skuKeysOf(rows.values())];
  const result = change(rows);
  const after = summarize(rows.values());
  transaction.write(...bitmapWrites(before, after));
  await reindexSkus(transaction, skuKeys, skuKeysOf(rows.values()));
  return { result, rows, before, after };
}

/** The one way to change products while the shop runs: as `editProducts`, and it tells everyone who follows them. */
export class Inventory {
  constructor(private readonly notifier: ChangeNotifier) {}

  async edit<T>(transaction: Transaction, ids: readonly string[], change: (rows: Rows) => T): Promise<T> {
    const { notifier } = this;
    const { result, rows, before, after } = await editProducts(transaction, ids, change);
    const distinct = [...new Set(ids)];
    await logStockChanges(
      transaction,
      distinct.filter((id) => hasVariantFlipped(before.get(id), after.get(id))),
      distinct.filter((id) => before.has(id) && !after.has(id)),
    );
    const changed = distinct.filter((id) => availabilityKey(before.get(id)) !== availabilityKey(after.get(id)));
    transaction.onCommit(() => notifier.announce('products', changed));
    if (distinct.some((id) => hasBecomeTracked(before.get(id), after.get(id)))) {
      transaction.onCommit(() => notifier.announceRestrictions());
    }
    notifier.emit(transaction, 'stock.changed', () =>
      [...rows.values()].flatMap((product) => stockEvents(product, before.get(product.id), after.get(product.id))),
    );
    return result;
  }
}

/** All of a product that `Product.availability` depends on. */
const availabilityKey = (summary?: Summary) =>
  summary && `${summary.bits.soldOutProducts.length} ${summary.merchantId}`;

const hasBecomeTracked = (before?: Summary, after?: Summary) =>
  before && after && after.bits.trackedVariants.length > before.bits.trackedVariants.length;

/** A new variant is no change, and a product with one variant has its own flag. */
function hasVariantFlipped(before?: Summary, after?: Summary): boolean {
  if (!before || !after || after.variants.size < 2) return false;
  return [...after.variants].some(([suffix, { inStock }]) => before.variants.get(suffix)?.inStock === !inStock);
}

function stockEvents({ id: productId, merchantId, variants }: Product, before?: Summary, after?: Summary): NewEvent[] {
  return [...variants].flatMap(([suffix, { sku, levels }]) => {
    const [was, is] = [new Map(before?.variants.get(suffix)?.levels), new Map(levels)];
    const inStock = after?.variants.get(suffix)?.inStock ?? false;
    const about = { productId, variantId: productId + suffix, sku, merchantId, inStock };
    return [...new Set([...was.keys(), ...is.keys()])]
      .filter((location) => was.get(location) !== is.get(location))
      .map((location) => ({
        type: 'stock.changed' as const,
        storeId: storeIdOf(productId),
        data: { ...about, location, quantity: is.get(location) ?? null, previousQuantity: was.get(location) ?? null },
      }));
  });
}
