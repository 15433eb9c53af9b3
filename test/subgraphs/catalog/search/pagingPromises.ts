import { expect } from '@jest/globals';
import fc from 'fast-check';
import { idsOf } from '../../../support/Client.ts';
import { SearchableOwner } from '../../../support/SearchableOwner.ts';
import { until } from '../../../support/until.ts';
import { effectOf, putRule, ruleAmong } from '../merchandising/ruleModel.ts';

const IDS = Array.from({ length: 30 }, (_, i) => `p${i}`);
const MERCHANTS = ['north', 'south', 'west'];
const SIZES = ['S', 'M', 'L'];
const [MISSPELLED, RELAXED] = ['lantren', 'lantern for wedding'];

// Few names and prices, so that most sort keys tie.
const variant = fc.record({
  size: fc.constantFrom(...SIZES),
  price: fc.constantFrom(100, 200, 300),
  inStock: mostly(true),
  // A change of price: just before the walk, which no rewrite has followed yet, or in the course of it.
  change: fc.constantFrom(
    undefined,
    undefined,
    { price: 50, after: 1 },
    { price: 250, after: 1 },
    { price: 160, after: 5 },
  ),
});
const product = fc.record({
  name: fc.constantFrom('Amber kettle', 'amber kettle', 'Émail lantern', 'zinc lantern hook', 'Lantern'),
  description: fc.constantFrom('', 'A lantern.'),
  merchant: fc.constantFrom(...MERCHANTS),
  published: mostly(true),
  variants: fc.uniqueArray(variant, { minLength: 1, selector: ({ size }) => size }),
});
const id = fc.constantFrom(...IDS);
// What another subgraph says of a product.
const rating = fc.constantFrom(undefined, undefined, -1, 3.5, 4, 4, 4.5);
const write = fc.oneof(
  fc.record({ rate: fc.dictionary(id, rating, { minKeys: 3 }) }),
  fc.record({ put: id, product }),
  fc.record({ reprice: id, price: fc.constantFrom(1, 200, 999) }),
  fc.record({ remove: id }),
  fc.record({ rule: ruleAmong(IDS) }),
  fc.record({ seconds: fc.constantFrom(2, 15) }),
  fc.record({ restock: id, size: fc.constantFrom(...SIZES), inStock: fc.boolean() }),
  fc.record({ merchant: fc.constantFrom(...MERCHANTS), closed: fc.boolean() }),
);
const scenario = fc.record({
  products: fc.array(product, { maxLength: IDS.length, size: 'max' }),
  search: fc.record({
    sort: fc.constantFrom(
      'RELEVANCE',
      'RELEVANCE',
      'RELEVANCE',
      'NAME_ASC',
      'NAME_DESC',
      'PRICE_ASC',
      'PRICE_DESC',
      'NEWEST',
      'POPULARITY',
      'RATING_ASC',
      'RATING_DESC',
    ),
    availableOnly: mostly(true),
    term: fc.constantFrom(undefined, undefined, 'lantern', MISSPELLED, RELAXED),
    size: fc.constantFrom(undefined, undefined, 'M'),
    price: fc.constantFrom(undefined, undefined, { min: 150, max: 300 }),
    minRating: fc.constantFrom(undefined, undefined, undefined, 3.5),
  }),
  ratings: fc.record(Object.fromEntries(IDS.map((one) => [one, rating]))),
  rule: ruleAmong(IDS),
  pageSize: fc.integer({ min: 1, max: 6 }),
  backward: fc.boolean(),
  between: fc.array(fc.array(write, { maxLength: 4 }), { minLength: 8, maxLength: 8 }),
});

function mostly(value) {
  return fc.constantFrom(value, value, value, value, !value);
}

/** The catalog as plain data, kept in step with a shop. */
class Model {
  products = new Map();
  closed = new Set();

  constructor(shop, storeId, encode, owner) {
    Object.assign(this, { shop, storeId, encode, owner });
  }

  /** Takes ratings by external id. */
  async rate(ratings) {
    const entities = Object.entries(ratings).map(([one, rating]) => [`${this.storeId}:${one}`, { rating }]);
    await this.owner.change(Object.fromEntries(entities));
  }

  async put(entries) {
    for (const [externalId, given] of entries) {
      const before = this.products.get(externalId)?.variants ?? [];
      // A variant that was removed and added again is another one.
      const variants = given.variants.map((v) => ({
        ...v,
        changesAt: v.change && this.shop.now + v.change.after * 1000,
        self: before.find(({ size }) => size === v.size)?.self ?? {},
      }));
      this.products.set(externalId, { ...given, variants });
    }
    const inputs = entries.map(([externalId, { merchant, variants, ...rest }]) => ({
      ...rest,
      externalId,
      merchantId: `${this.storeId}-${merchant}`,
      variants: variants.map(({ size, price, inStock, change }) => ({
        sku: `${externalId}-${size}`,
        price,
        scheduledPrices: change && [{ startsAt: new Date(this.shop.now + change.after * 1000), price: change.price }],
        currencyCode: 'USD',
        options: [{ name: 'Size', value: size }],
        stock: { quantity: inStock ? 2 : 0 },
      })),
    }));
    await this.shop.upsert(inputs.map(this.encode), this.storeId);
  }

  async apply(change) {
    const known = this.products.get(change.reprice ?? change.restock);
    if (change.seconds) this.shop.now += change.seconds * 1000;
    if ('rule' in change) await putRule(this.shop, this.storeId, change.rule, this.term);
    if (change.rate) await this.rate(change.rate);
    if (change.put) await this.put([[change.put, change.product]]);
    if (change.reprice && known) {
      await this.put([
        [change.reprice, { ...known, variants: known.variants.map((v) => ({ ...v, price: change.price })) }],
      ]);
    }
    if (change.remove) {
      this.products.delete(change.remove);
      await this.shop.remove([change.remove], this.storeId);
    }
    if (change.restock && known?.variants.some(({ size }) => size === change.size)) {
      const variants = known.variants.map((v) => (v.size === change.size ? { ...v, inStock: change.inStock } : v));
      this.products.set(change.restock, { ...known, variants });
      await this.shop.setStock({ [`${change.restock}-${change.size}`]: change.inStock ? 1 : 0 }, this.storeId);
    }
    if (change.merchant) {
      this.closed[change.closed ? 'add' : 'delete'](change.merchant);
      const [from, to] = [-1, 1].map((hours) => new Date(this.shop.now + hours * 3_600_000));
      const closure = { merchantId: `${this.storeId}-${change.merchant}`, from, to, closed: change.closed };
      await this.shop.write('setClosures', 'closures', 'ClosureInput', [closure]);
    }
  }

  /** At the start of the walk. */
  priceOf({ price, change, changesAt }) {
    return changesAt <= this.startedAt ? change.price : price;
  }

  fits(v, { size, price }) {
    return (!size || v.size === size) && (!price || (this.priceOf(v) >= price.min && this.priceOf(v) <= price.max));
  }

  /** The ids by the lowest price that can be paid, or where none can, by the lowest that matches. */
  byPrice(ids, search) {
    const keyOf = (externalId) => {
      const met = this.products.get(externalId).variants.filter((v) => this.fits(v, search));
      const buyable = met.filter(({ inStock }) => inStock || !search.availableOnly);
      return Math.min(...(buyable.length > 0 ? buyable : met).map((v) => this.priceOf(v)), 1e9);
    };
    const ascending = ids.toSorted((a, b) => keyOf(a) - keyOf(b) || (a < b ? -1 : 1));
    return search.sort === 'PRICE_ASC' ? ascending : ascending.reverse();
  }

  /** A word is let go only if that finds something at the start, and the rest is then not looked for in descriptions. */
  matchesTerm(one, start, { term, availableOnly }) {
    if (term !== RELAXED) return /lantern/i.test(one.name + one.description);
    const isNamed = ({ name }) => /lantern/i.test(name);
    const isShown = ({ published, variants }) => published && variants.some(({ inStock }) => inStock || !availableOnly);
    return isNamed(one) && [...start.values()].some((other) => isNamed(other) && isShown(other));
  }

  /** Whether a product of the snapshot `must` come now, and whether it `may`. */
  judge(externalId, start, search) {
    const [then, now] = [start.get(externalId), this.products.get(externalId)];
    const fits = (v) => this.fits(v, search);
    const hasTerm = then && (!search.term || this.added.includes(externalId) || this.matchesTerm(then, start, search));
    if (!hasTerm || !then.published || !then.variants.some(fits) || !now?.published) return { may: false, must: false };
    if (search.minRating && !(this.ratings[externalId] >= search.minRating)) return { may: false, must: false };
    if (search.availableOnly && this.closed.has(now.merchant)) return { may: false, must: false };

    const buyable = now.variants.filter(({ inStock }) => inStock || !search.availableOnly);
    const asThen = (v) => then.variants.find(({ self }) => self === v.self);
    const may = buyable.some((v) => fits(asThen(v) ?? v));
    const unfiltered = !search.size && !search.price;
    const sameProduct = now.variants.some(asThen) || unfiltered;
    return {
      may,
      must:
        then.merchant === now.merchant &&
        sameProduct &&
        (unfiltered ? may : buyable.some((v) => asThen(v) && fits(asThen(v)))),
    };
  }
}

const nameKey = ({ name }) => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

let stores = 0;

/**
 * Walks random searches over random catalogs, with random writes between the pages, and holds each page to the model.
 * `encode` gives the input for a product that the shop is to show with that name and those prices.
 */
export async function checkPagingPromises(shop, runs, encode = (input) => input) {
  const seed = Number(process.env.SEED ?? 20301);
  // They rewrite documents for stock and for the clock while the walks go on.
  await shop.platform.jobs.work();
  const owner = new SearchableOwner(shop);
  await owner.publish({ rating: 'Float' });
  await fc.assert(
    fc.asyncProperty(scenario, (drawn) => checkWalk(new Model(shop, `store${stores++}`, encode, owner), drawn)),
    { seed, numRuns: runs },
  );
}

async function checkWalk(model, { products, ratings, search, rule, pageSize, backward, between }) {
  const { shop } = model;
  await putRule(shop, model.storeId, null);
  await model.put(products.map((one, i) => [IDS[i], one]));
  const [kind, direction] = search.sort.split('_');
  const sorted = kind === 'RATING' ? { sortBy: { field: 'rating', direction } } : { sort: search.sort };
  if (sorted.sortBy || search.minRating) await model.rate((model.ratings = ratings));
  model.startedAt = shop.now += 2000;
  const start = new Map(model.products);
  const published = [...start.values()].filter((one) => one.published).length;
  const everything = { storeIds: [model.storeId], availableOnly: false, ...sorted };
  await until(async () => (await shop.walk(everything)).length === published);

  const { added, arrange } = effectOf(rule, search);
  const listed = arrange(await shop.walk({ ...everything, term: search.term }), await shop.walk(everything));
  Object.assign(model, { added, term: search.term });
  await putRule(shop, model.storeId, rule, search.term);
  const order = kind === 'PRICE' ? model.byPrice(listed, search) : listed;
  const keys = kind === 'NAME' ? order.map((externalId) => nameKey(start.get(externalId))) : [];
  expect(keys).toEqual(keys.toSorted((a, b) => (a === b ? 0 : a < b === (direction === 'ASC') ? -1 : 1)));
  const ranks = kind === 'RATING' ? order.map((one) => (direction === 'ASC' ? 1 : -1) * ratings[one] || 99) : [];
  expect(ranks).toEqual(ranks.toSorted((a, b) => a - b));
  if (backward) order.reverse();

  const { size, sort, minRating, ...rest } = search;
  const ranges = minRating && [{ field: 'rating', min: minRating }];
  const input = { ...rest, ...sorted, ranges, storeIds: [model.storeId], facetValueIds: size && [`size:${size}`] };
  let [cursor, passed] = [undefined, 0];
  for (let pages = 0; ; pages++) {
    const page = await shop.search(
      input,
      backward ? { last: pageSize, before: cursor } : { first: pageSize, after: cursor },
      'totalCount',
    );
    const { hasNextPage, hasPreviousPage, startCursor, endCursor } = page.pageInfo;
    const [ahead, behind] = backward ? [hasPreviousPage, hasNextPage] : [hasNextPage, hasPreviousPage];
    const shown = backward ? idsOf(page).reverse() : idsOf(page);
    const those = (ids, verdict) => ids.filter((externalId) => model.judge(externalId, start, search)[verdict]);

    // In the snapshot's order and past the page before, so nothing comes twice.
    const reached = ahead ? order.indexOf(shown.at(-1)) + 1 : order.length;
    const stretch = order.slice(passed, reached);
    expect(shown).toEqual(those(stretch, 'may').filter((externalId) => shown.includes(externalId)));
    expect(shown).toEqual(expect.arrayContaining(those(stretch, 'must')));
    if (pages === 0) expect(page.totalCount).toBe(those(order, 'must').length);

    if (ahead) expect([shown.length, those(order.slice(reached), 'may').length > 0]).toEqual([pageSize, true]);
    if (behind) expect(those(order.slice(0, passed), 'may')).not.toEqual([]);
    else expect(those(order.slice(0, passed), 'must')).toEqual([]);
    if (!ahead) return;

    [cursor, passed] = [backward ? startCursor : endCursor, reached];
    for (const change of between[pages] ?? []) await model.apply(change);
  }
}
