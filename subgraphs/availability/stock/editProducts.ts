import type { Write } from '../../../platform/state/State.ts';
import { KEYS } from '../records/keys.ts';
import type { Transaction } from '../records/Transaction.ts';
import { isProductInStock, isVariantInStock, type Product, products } from './Product.ts';
import { reindexSkus, skuKeysOf } from './skus.ts';

interface SoldOut {
  products: Set<number>;
  variants: Set<number>;
}

/** Lets `change` work on some products, and keeps their flags and the SKU index in step, in the same transaction. */
export async function editProducts<T>(
  transaction: Transaction,
  ids: Iterable<string>,
  change: (rows: Map<string, Product>) => T,
): Promise<T> {
  const rows = await transaction.edit(products, ids);
  const [soldOut, skuKeys] = [soldOutAmong(rows.values()), skuKeysOf(rows.values())];
  const result = change(rows);
  transaction.write(...flagWrites(soldOut, soldOutAmong(rows.values())));
  await reindexSkus(transaction, skuKeys, skuKeysOf(rows.values()));
  return result;
}

/** Sets the flags of products that the bitmaps know nothing of. */
export function flagAnew(rows: Iterable<Product>): Write[] {
  return flagWrites(soldOutAmong([]), soldOutAmong(rows));
}

function soldOutAmong(rows: Iterable<Product>): SoldOut {
  const soldOut: SoldOut = { products: new Set(), variants: new Set() };
  for (const product of rows) {
    if (!isProductInStock(product)) soldOut.products.add(product.number);
    for (const variant of product.variants.values()) {
      if (!isVariantInStock(variant)) soldOut.variants.add(variant.number);
    }
  }
  return soldOut;
}

function flagWrites(before: SoldOut, after: SoldOut): Write[] {
  const flip = (key: string, was: Set<number>, is: Set<number>): Write[] => {
    const on = [...is].filter((number) => !was.has(number));
    const off = [...was].filter((number) => !is.has(number));
    return on.length + off.length > 0 ? [{ op: 'setBits', key, on, off }] : [];
  };
  return [
    ...flip(KEYS.soldOutProducts, before.products, after.products),
    ...flip(KEYS.soldOutVariants, before.variants, after.variants),
  ];
}
