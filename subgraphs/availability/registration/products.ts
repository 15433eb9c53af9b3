import { batches } from '../../../platform/async/batches.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { MAX_BATCH } from '../../../platform/subgraph/writeBatch.ts';
import type {
  MutationRegisterProductsArgs,
  Registered,
  RegistrationInput,
  RetirementInput,
} from '../generated/schema.ts';
import { merchants } from '../merchants/Merchant.ts';
import { editHead, type Head, readHead } from '../records/head.ts';
import { shortDigest } from '../records/keys.ts';
import { productHours } from '../slots/settings.ts';
import type { Inventory } from '../stock/Inventory.ts';
import {
  DEFAULT_LOCATION,
  hasUnknownStock,
  isVariantOf,
  type Product,
  suffixOf,
  type Variant,
} from '../stock/Product.ts';
import { type CountAge, levelAfterOrders, sales } from '../stock/sales.ts';
import { setPool, soldOutVariantsOf, Stock, stockIdOf } from '../stock/Stock.ts';
import { noteMerchantStores } from './ChannelMerchants.ts';
import { checkNumbering, issue, numberingAfter, registerMerchant } from './merchants.ts';

/** What decides whether the stock that products bring is taken. */
interface StockSource {
  revision: string | null;
  levelFor: (stock: Stock, count: number) => number;
}

/** Gives numbers to products, their variants and merchants, and takes the stock that they bring, all or nothing. */
export async function registerProducts(
  records: Records,
  inventory: Inventory,
  { storeId, products: inputs, expected, stockRevision, stockAge }: MutationRegisterProductsArgs,
): Promise<Registered> {
  checkIds(storeId, inputs);
  checkNumbering(await readHead(records), expected);
  const revision = stockRevision == null ? null : shortDigest(stockRevision);
  const productIds = inputs.map(({ id }) => id);
  const merchantIds = inputs.map(({ merchantId }) => merchantId);

  const products = await records.transact(async (transaction) => {
    const [head, merchantRows, levelFor] = await Promise.all([
      editHead(transaction),
      transaction.edit(merchants, merchantIds),
      readSales(transaction, inputs, stockAge),
    ]);
    checkNumbering(head, expected);
    const { moved, numbers } = await inventory.edit(transaction, productIds, (rows) => ({
      moved: inputs.filter(({ id, merchantId }) => rows.get(id)?.merchantId !== merchantId),
      numbers: inputs.map((input) => ({
        merchant: registerMerchant(head, merchantRows, input.merchantId),
        ...registerProduct(head, rows, input, { revision, levelFor }),
      })),
    }));
    transaction.write(...noteMerchantStores(moved));
    if (head.bookable) await renumberHours(transaction, moved);
    return numbers;
  });
  return { numbering: await numberingAfter(records, expected), products };
}

async function readSales(
  transaction: Transaction,
  inputs: readonly RegistrationInput[],
  age: CountAge | null | undefined,
): Promise<StockSource['levelFor']> {
  if (!age) return (_, count) => count;
  const stockIds = inputs.flatMap(({ id, variants }) =>
    variants.flatMap((variant) =>
      variant.stock ? stockIdOf(id, suffixOf(variant.id), variant.stock.pool ?? undefined) : [],
    ),
  );
  const sold = await transaction.edit(sales, stockIds);
  return (stock, count) => levelAfterOrders(stock, sold.get(stock.id), count, age);
}

/** The copies of a product's own hours hold its number and its merchant. */
async function renumberHours(transaction: Transaction, moved: readonly RegistrationInput[]): Promise<void> {
  const ids = moved.map(({ id }) => id);
  await productHours.touch(
    transaction,
    (await transaction.getMany(productHours, ids)).flatMap((row) => row?.id ?? []),
  );
}

function checkIds(storeId: string, inputs: readonly RegistrationInput[]): void {
  const refuse = (message: string) => new InvalidInput('products', `products: ${message}`);
  if (inputs.length > MAX_BATCH) throw refuse(`a batch holds ${MAX_BATCH} entries at most, not ${inputs.length}`);
  for (const { id, variants } of inputs) {
    if (!id.startsWith(`${storeId}:`)) throw refuse(`${id} is not a product of the store ${storeId}`);
    const stray = variants.find((variant) => !isVariantOf(id, variant.id));
    if (stray) throw refuse(`${stray.id} is not a variant of ${id}`);
  }
}

function registerProduct(head: Head, rows: Map<string, Product>, input: RegistrationInput, source: StockSource) {
  const { revision, levelFor } = source;
  const { id, merchantId } = input;
  const product: Product = rows.get(id) ?? {
    id,
    number: issue(head, 'product'),
    merchantId,
    stockRevision: null,
    variants: new Map(),
  };
  rows.set(id, product);
  product.merchantId = merchantId;

  const isRepeat = revision !== null && revision === product.stockRevision;
  let stockChanged = false;
  const variants = input.variants.map(({ id: variantId, sku, stock: given, stockUnknown }) => {
    const suffix = suffixOf(variantId);
    const known = product.variants.get(suffix);
    const variant: Variant = known ?? { number: issue(head, 'variant'), sku: null, levels: [] };
    product.variants.set(suffix, variant);
    variant.sku = sku || null;
    if (!known && stockUnknown) variant.stockUnknown = true;

    if (!given) return variant.number;

    const [pool, count] = [given.pool ?? undefined, given.quantity ?? undefined];
    const changesPool = pool !== variant.pool;
    if (changesPool) setPool(product, variant, pool);
    if (known && isRepeat && !changesPool && !variant.stockUnknown) return variant.number;
    const stock = new Stock(product, suffix, variant);
    if (!stock.admitStoreCount(count)) return variant.number;
    const level = count === undefined ? undefined : levelFor(stock, count);
    if (stock.reportLevel(DEFAULT_LOCATION, level) || changesPool) stockChanged = true;
    // Stock with no revision keeps the last revision, so that an unchanged file does not undo it.
    product.stockRevision = revision ?? product.stockRevision;
    return variant.number;
  });
  const given = new Set(variants);
  const soldOutVariants = [...soldOutVariantsOf(product).values()]
    .map(({ number }) => number)
    .filter((number) => given.has(number));
  return { product: product.number, variants, soldOutVariants, stockChanged, stockUnknown: hasUnknownStock(product) };
}

/** Forgets the variants that are not to be kept, and each product that is left with none. */
export async function retireVariants(
  records: Records,
  inventory: Inventory,
  retirements: readonly RetirementInput[],
): Promise<void> {
  for (const batch of batches(retirements, MAX_BATCH)) {
    const ids = batch.map(({ id }) => id);
    await records.transact((transaction) =>
      inventory.edit(transaction, ids, (rows) => {
        for (const { id, keep } of batch) {
          const variants = rows.get(id)?.variants;
          if (!variants) continue;
          const kept = new Set(keep);
          for (const suffix of variants.keys()) if (!kept.has(id + suffix)) variants.delete(suffix);
          if (variants.size === 0) rows.delete(id);
        }
      }),
    );
  }
}
