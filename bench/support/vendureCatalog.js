// An extension of test/support/vendure/server.js that adds BENCH_PRODUCTS products to Vendure's sample.
import { chance, priceRankOf, skusOf } from './catalog.js';

const HEADER =
  'name,slug,description,assets,facets,optionGroups,optionValues,sku,price,taxCategory,stockOnHand,trackInventory,variantAssets,variantFacets';
const KINDS = 'Camera Chair Shoe Lantern Kettle Blanket Basket Jacket Bowl Mirror'.split(' ');

function rowsOf(product) {
  const [kind, brand] = [KINDS[Math.floor(chance(product, 4) * KINDS.length)], Math.floor(chance(product, 6) * 20)];
  const skus = skusOf(product);
  const head = [
    `${kind} ${product}`,
    `p${product}`,
    `A ${kind} for every day.`,
    '',
    `category:${kind}|brand:Maker ${brand}`,
  ];
  return skus.map((sku, n) => {
    const options = skus.length > 1 ? [n === 0 ? 'size' : '', `size ${n}`] : ['', ''];
    const price = `${Math.floor(5 * 200 ** priceRankOf(product)) + n}.90`;
    return [...head.map((cell) => (n === 0 ? cell : '')), ...options, sku, price, 'standard', 100, true, '', ''].join();
  });
}

/** Vendure is measured without the cost of HardenPlugin. */
export function configure(config) {
  config.plugins = config.plugins.filter(({ name }) => name !== 'HardenPlugin');
  config.apiOptions.apolloServerPlugins = [];
}

export async function ready(app, core) {
  const rows = Array.from({ length: Number(process.env.BENCH_PRODUCTS) }, (_, product) => rowsOf(product)).flat();
  if (rows.length === 0) return;
  const context = await app.get(core.RequestContextService).create({ apiType: 'admin' });
  let errors = [];
  await app
    .get(core.Importer)
    .parseAndImport([HEADER, ...rows].join('\n'), context)
    .forEach((progress) => (errors = progress.errors));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  await app.get(core.SearchService).reindex(context);
}
