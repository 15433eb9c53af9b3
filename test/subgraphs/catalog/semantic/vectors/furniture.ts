import { item } from '../intent/outfitter.ts';

export const FURNITURE = [
  item('Velvet Sofa', 'Nook', 'Seating', 90_000),
  item('Leather Couch', 'Hearth', 'Seating', 120_000),
  item('Oak Table', 'Nook', 'Tables', 40_000),
  item('Couch Table', 'Hearth', 'Tables', 20_000),
  item('Brass Lamp', 'Nook', 'Lighting', 8000),
];

/** Every product is a neighbour, however distant. */
export const ALL_NEIGHBOURS = { config: { hybridSearch: { minSimilarity: 0 } } };

export const RANKING = 'ranking { used fallback depth } edges { score }';

/** Runs the job as a worker would, without a wait for its interval. */
export const embed = (shop) =>
  shop.platform.jobs.kinds.get('catalog.embed').handler(null, new AbortController().signal);

export async function embeddedShop(openShop, model, products = FURNITURE, { config, ...options } = {}) {
  const shop = await openShop({ config: { models: { embeddings: model.settings() }, ...config }, ...options });
  await shop.upsert(products);
  await embed(shop);
  return shop;
}
