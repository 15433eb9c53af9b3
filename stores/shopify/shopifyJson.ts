import type { JsonFormat } from '../files/Format.ts';
import { memberOf, textOf } from '../mapping/json.ts';
import { idFromName } from '../mapping/text.ts';
import { mapShopifyProduct } from './mapShopifyProduct.ts';

export const shopifyJson: JsonFormat = {
  name: 'shopify-json',
  decimalMark: '.',
  recognises: (record) =>
    Array.isArray(memberOf(record, 'variants')) &&
    ['handle', 'body_html', 'product_type'].some((key) => memberOf(record, key) !== undefined) &&
    // A theme's /products/handle.js looks alike, but counts its prices in cents.
    memberOf(record, 'price_min') === undefined,
  keysOf: (record) => [textOf(record, 'id')].filter(Boolean),
  idOf: ([{ data }]) => textOf(data, 'id') || textOf(data, 'handle') || idFromName(textOf(data, 'title')),
  map(rows, mapping) {
    // Pages overlap when a store changes while they are saved.
    if (rows.length > 1) mapping.warn('the product comes more than once, and the last was taken');
    return mapShopifyProduct(rows.at(-1)?.data, mapping);
  },
};
