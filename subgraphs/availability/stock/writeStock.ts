import { z } from 'zod';
import type { Grant } from '../../../platform/access/grants.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { foreignId, storeIdOf } from '../../../platform/input.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Outcome } from '../../../platform/subgraph/writeBatch.ts';
import { type Inventory, type SkuHolders, skuKey, skus } from './Inventory.ts';
import { DEFAULT_LOCATION, MAX_QUANTITY, productOf, stockRefusal } from './Product.ts';
import { Stock } from './Stock.ts';

const MAX_LOCATIONS = 5000;

const target = z
  .object({
    variantId: foreignId(1000).optional(),
    sku: z.string().trim().min(1, 'must not be empty').max(255, 'must be 255 characters at most').optional(),
    location: foreignId(255).default(DEFAULT_LOCATION),
  })
  .refine(({ variantId, sku }) => (variantId === undefined) !== (sku === undefined), {
    path: ['variantId'],
    error: 'give either variantId or sku',
  });

export const stockLevelInput = target.safeExtend({ quantity: z.int32() });
export const stockAdjustmentInput = target.safeExtend({ by: z.int32() });
export const untrackedInput = foreignId(1000).transform((variantId) => ({ variantId, sku: undefined, untrack: true }));

type LevelEntry = z.output<typeof stockLevelInput | typeof stockAdjustmentInput>;
export type StockEntry = LevelEntry | z.output<typeof untrackedInput>;

/** Sets, adjusts or removes levels in the order given, in one commit with the flags that change. */
export function writeStock(
  records: Records,
  inventory: Inventory,
  grant: Grant,
  storeId: string,
  entries: readonly StockEntry[],
): Promise<Outcome[]> {
  const skuKeys = entries.flatMap(({ sku }) => (sku === undefined ? [] : [skuKey(storeId, sku)]));
  return records.transact(async (transaction) => {
    const index = await transaction.edit(skus, skuKeys);
    const named = entries.map((entry) => ({ entry, id: findVariantId(storeId, entry, index) }));
    const productIds = named.flatMap(({ id }) => (id instanceof InvalidInput ? [] : [productOf(id)]));
    return inventory.edit(transaction, productIds, (rows) =>
      named.map(({ entry, id }) => {
        const product = id instanceof InvalidInput ? undefined : rows.get(productOf(id));
        const forbidden = stockRefusal(grant, storeId, product);
        if (forbidden) return forbidden;
        if (id instanceof InvalidInput) return id;
        const stock = Stock.of(product, id);
        if (!stock) return refuse(entry.sku === undefined ? 'variantId' : 'sku', `there is no variant ${id}`);
        if ('untrack' in entry) return { id, changed: stock.untrack() };
        const quantity = newQuantity(stock, entry);
        if (quantity instanceof InvalidInput) return quantity;
        stock.rememberStoreCount();
        if ('quantity' in entry) stock.noteRecount();
        // Stores' webhooks set levels too, whereas an adjustment is never an order that is being paid.
        const changed =
          'by' in entry ? stock.setLevel(entry.location, quantity) : stock.reportLevel(entry.location, quantity);
        return { id, changed };
      }),
    );
  });
}

const refuse = (field: string, message: string) => new InvalidInput(field, `${field}: ${message}`);

function findVariantId(storeId: string, { variantId = '', sku }: StockEntry, index: ReadonlyMap<string, SkuHolders>) {
  if (sku === undefined) {
    return storeIdOf(variantId) === storeId
      ? variantId
      : refuse('variantId', `${variantId} is not a variant of the store ${storeId}`);
  }
  const holders = index.get(skuKey(storeId, sku));
  if (!holders) return refuse('sku', `no variant of the store ${storeId} has the SKU ${sku}`);
  if (holders.count === 1) return holders.ids.toString();
  return refuse('sku', `${holders.count} variants of the store ${storeId} have the SKU ${sku}: give variantId instead`);
}

function newQuantity(stock: Stock, entry: LevelEntry): number | InvalidInput {
  const { variant } = stock;
  const level = stock.levelAt(entry.location);
  if (level === undefined && variant.levels.length >= MAX_LOCATIONS) {
    return refuse('location', `a variant has stock at ${MAX_LOCATIONS} locations at most`);
  }
  if ('quantity' in entry) return entry.quantity;

  if (variant.stockUnknown) return refuse('by', "this variant's stock was lost with the state: call setStock first");
  // Counting from zero would turn a variant without a limit into one with only what was just added.
  if (variant.levels.length === 0) return refuse('by', "this variant's stock is not tracked: call setStock first");
  const quantity = (level ?? 0) + entry.by;
  if (entry.by < 0 && quantity < 0) {
    return refuse('by', `cannot take ${-entry.by} from the ${level ?? 0} at the location ${entry.location}`);
  }
  return quantity > MAX_QUANTITY ? refuse('by', `a level is ${MAX_QUANTITY} at most`) : quantity;
}
