import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';

export const STORE = 'bench';
export const STORE_FILE = `${STORE}.csv`;

const words = (text) => text.split(' ');
const MATERIALS = words('Oak Steel Linen Copper Wool Ceramic Bamboo Leather Glass Walnut Cotton Brass');
const KINDS = words('Lantern Kettle Saddle Blanket Stool Basket Jacket Notebook Bowl Mirror');
const COLORS = words('Red Blue Green Black White Sand Olive Navy');
const PROSE = words(
  'sturdy light handmade classic everyday warm smooth washable durable compact folding modern rustic soft bright natural',
);
const SIZES = words('S M L');

/** Each finds about one product in 12, or in 120. */
export const TERMS = MATERIALS.flatMap((material) => [material, ...KINDS.map((kind) => `${material} ${kind}`)]);

/** A number in [0, 1) that depends only on the product and on what it is for. */
export function chance(product, salt) {
  let x = Math.imul(product + 1, 0x9e3779b1) ^ Math.imul(salt + 1, 0x85ebca6b);
  for (const factor of [0x7feb352d, 0x846ca68b]) x = Math.imul(x ^ (x >>> 15), factor);
  return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
}

const pick = (list, product, salt) => list[Math.floor(chance(product, salt) * list.length)];

/** Three in four products have one variant, and the rest have three. */
export const skusOf = (product) =>
  SIZES.slice(0, chance(product, 1) < 0.75 ? 1 : 3).map((size) => `P${product}-${size}`);

/** From 0 for the cheapest product to 1 for the dearest. */
export const priceRankOf = (product) => chance(product, 2);

/** A Shopify export. Another `edition` has every price changed. One product in ten is a lantern. */
export function writeCatalog(file, products, edition = 0) {
  function* rows() {
    yield 'Handle,Title,Body (HTML),Vendor,Type,Tags,Published,Option1 Name,Option1 Value,Variant SKU,Variant Price\n';
    for (let i = 0; i < products; i++) {
      const [material, kind] = [pick(MATERIALS, i, 3), pick(KINDS, i, 4)];
      const title = `${material} ${kind} ${Math.floor(chance(i, 5) * 50_000).toString(36)}`;
      const body = `<p>${Array.from({ length: 16 }, (_, n) => pick(PROSE, i, 10 + n)).join(' ')}</p>`;
      const head = `${title},${body},Brand ${Math.floor(chance(i, 6) * 500)},${kind},${pick(COLORS, i, 7)},true,Size`;
      const price = Math.floor(5 * 200 ** priceRankOf(i)) + edition;
      yield skusOf(i)
        .map((sku, n) => `p${i},${n === 0 ? head : ',,,,,,'},${SIZES[n]},${sku},${price + n}.90\n`)
        .join('');
    }
  }
  return pipeline(rows, createWriteStream(file));
}
