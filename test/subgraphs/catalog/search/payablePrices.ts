import { describe, expect, jest, test } from '@jest/globals';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { HOUR, MINUTE, SECOND } from '../../../../platform/time.ts';
import { productSchema } from '../../../../stores/product.ts';
import { readRecords } from '../../../../subgraphs/catalog/engine/records.ts';
import { planLoad } from '../../../../subgraphs/catalog/write/plans.ts';
import { idsOf, product } from '../../../support/Client.ts';
import { NOON, shopsOfEachTest, unclosable } from '../../../support/Shop.ts';
import { until } from '../../../support/until.ts';
import { Buyer } from '../../checkout/Buyer.ts';

const ASCENDING = { sort: 'PRICE_ASC' };
const [START, END] = [NOON + HOUR, NOON + 2 * HOUR];

const sized = (externalId, ...variants) =>
  product(externalId, {
    variants: variants.map(([size, price, quantity = 5]) => ({
      sku: `${externalId}-${size}`,
      price,
      currencyCode: 'USD',
      options: [{ name: 'Size', value: size }],
      stock: { quantity },
    })),
  });
const SHOES = [sized('boot', ['S', 5000, 0], ['M', 9000], ['L', 9500]), sized('clog', ['S', 7000], ['M', 7000])];

const scheduledPrices = [
  { startsAt: new Date(START), price: 4000, compareAtPrice: 9000 },
  { startsAt: new Date(END), price: 9000 },
];
const ON_SALE = [
  product('coat', { variants: [{ sku: 'coat', price: 9000, currencyCode: 'USD', scheduledPrices }] }),
  product('hat', { price: 6000 }),
];

/** Such as `boot 9000-9500`, for each result. */
const described = (edges) => edges.map(({ node, priceRange: { min, max } }) => `${node.externalId} ${min}-${max}`);
const EDGES = 'edges { node { externalId } priceRange { min max } }';
const shown = async (shop, input) => described((await shop.search({ ...ASCENDING, ...input }, {}, EDGES)).edges);

async function variantOf(shop, id) {
  const query = 'query($id: ID!) { product(id: $id) { variants { id price compareAtPrice prices { price } } } }';
  return (await shop.query(query, { id })).product.variants[0];
}

export function describePayablePrices(newEngine) {
  const openShop = shopsOfEachTest();
  async function shopWith(products, options) {
    const shop = await openShop({ engine: newEngine, ...options });
    await shop.upsert(products);
    return shop;
  }
  /** Another process on the same engine, with that state. */
  async function beside(shop, state) {
    const other = await openShop({ engine: () => unclosable(shop.engine), state: () => unclosable(state) });
    other.now = shop.now;
    return other;
  }
  /** Lets the jobs come round until the condition holds. */
  async function afterJobs(shop, condition) {
    await shop.platform.jobs.work();
    await until(async () => (await condition()) || void (shop.now += 2 * SECOND));
  }
  const hasOrder = (shop, ids) => async () => (await shop.walk(ASCENDING)).join() === ids.join();

  describe('a search shows and sorts by a price that can be paid', () => {
    test('in stock, and of the variants that match', async () => {
      const shop = await shopWith(SHOES);
      expect(await shown(shop)).toEqual(['clog 7000-7000', 'boot 9000-9500']);
      expect(await shown(shop, { sort: 'PRICE_DESC' })).toEqual(['boot 9000-9500', 'clog 7000-7000']);
      expect(await shown(shop, { availableOnly: false })).toEqual(['boot 5000-9500', 'clog 7000-7000']);
      for (const filter of [{ facetValueIds: ['size:m'] }, { price: { min: 6000, max: 9200 } }])
        expect(await shown(shop, { ...filter, availableOnly: false })).toEqual(['clog 7000-7000', 'boot 9000-9000']);
    });

    test('on numbered pages, in cursorSearch, over REST and in plain language', async () => {
      const shop = await shopWith(SHOES);
      const { searchPage, cursorSearch } = await shop.query(`{
        searchPage(input: { sort: PRICE_ASC }) { ... on ProductPage { ${EDGES} } }
        cursorSearch(input: { sort: { price: ASC }, facetValueIds: ["size:m"] }) { items { price { ... on SinglePrice { value } } } }
      }`);
      expect(described(searchPage.edges)).toEqual(['clog 7000-7000', 'boot 9000-9500']);
      expect(cursorSearch.items.map(({ price }) => price.value)).toEqual([7000, 9000]);
      expect((await shop.inject({ url: '/search?q=boot' })).json().items[0].price.amount).toBe(90);
      expect(await shown(shop, { sort: undefined, query: 'cheapest under $92' })).toEqual([
        'clog 7000-7000',
        'boot 9000-9000',
      ]);
    });

    test('the order follows stock, while a walk keeps its own', async () => {
      const shop = await shopWith([...SHOES, product('sock', { price: 6000 })]);
      const first = await shop.search(ASCENDING, { first: 1 });
      await shop.setStock({ 'boot-S': 1 });
      expect(await shown(shop)).toContain('boot 5000-9500');
      await afterJobs(shop, hasOrder(shop, ['boot', 'sock', 'clog']));
      expect([...idsOf(first), ...(await shop.walk(ASCENDING, 1, first.pageInfo.endCursor))]).toEqual([
        'sock',
        'clog',
        'boot',
      ]);
    });

    test('only a sell-out among variants that differ in price rewrites a document', async () => {
      const shop = await shopWith([...SHOES, sized('sandal', ['S', 6000], ['M', 9900])]);
      const [write, written] = [shop.engine.write.bind(shop.engine), []];
      shop.engine.write = ([...changes]) => (written.push(...changes.map(({ id }) => id)), write(changes));
      await shop.setStock({ 'clog-S': 0, 'boot-M': 1 });
      await shop.setStock({ 'sandal-S': 0 });
      await afterJobs(shop, hasOrder(shop, ['clog', 'boot', 'sandal']));
      await shop.setStock({ 'clog-S': 3, 'boot-L': 9, 'sandal-S': 1 });
      await afterJobs(shop, hasOrder(shop, ['sandal', 'clog', 'boot']));
      expect(written).toEqual(['shop:sandal', 'shop:sandal']);
    });

    test('a product that has come back has a place before its document is rewritten', async () => {
      const shop = await shopWith(SHOES);
      await shop.setStock({ 'boot-S': 1 });
      expect(await shown(shop, { facetValueIds: ['size:s'] })).toEqual(['boot 5000-5000', 'clog 7000-7000']);
    });

    test('a walk by price expires once its collection asks for other variants', async () => {
      const shop = await shopWith([sized('a', ['S', 1], ['M', 4]), sized('b', ['S', 2], ['M', 3])]);
      const define = (value) =>
        shop.write('upsertCollections', 'collections', 'CollectionInput', [
          { code: 'picked', name: 'Picked', facetValueIds: [value] },
        ]);
      const input = { ...ASCENDING, collectionSlug: 'picked' };
      await define('size:s');
      const first = await shop.search(input, { first: 1 });
      expect(idsOf(first)).toEqual(['a']);
      await define('size:m');
      expect(await shop.search(input, { after: first.pageInfo.endCursor })).toMatchObject({
        __typename: 'CursorExpiredError',
      });
    });
  });

  describe('a sale', () => {
    const REGULAR = {
      variant: [9000, null, 9000],
      order: ['hat 6000-6000', 'coat 9000-9000'],
      cheap: [],
      onSale: [],
      least: 6000,
    };
    const REDUCED = {
      variant: [4000, 9000, 4000],
      order: ['coat 4000-4000', 'hat 6000-6000'],
      cheap: ['coat'],
      onSale: ['coat'],
      least: 4000,
    };
    async function seenAt(shop, now) {
      shop.now = now;
      const { price, compareAtPrice, prices } = await variantOf(shop, 'shop:coat');
      return {
        variant: [price, compareAtPrice, prices[0].price],
        order: await shown(shop),
        cheap: await shop.walk({ price: { max: 5000 } }),
        onSale: await shop.walk({ onSale: true }),
        least: (await shop.search({}, {}, 'priceRange { min }')).priceRange.min,
      };
    }

    test('starts and ends on time, with no write and no job', async () => {
      const shop = await shopWith(ON_SALE);
      const write = jest.spyOn(shop.engine, 'write');
      expect(await seenAt(shop, START - 1)).toEqual(REGULAR);
      expect(await seenAt(shop, START)).toEqual(REDUCED);
      expect(await seenAt(shop, END - 1)).toEqual(REDUCED);
      expect(await seenAt(shop, END)).toEqual(REGULAR);
      expect(write).not.toHaveBeenCalled();
    });

    test('is found by onSale on one variant with the other filters, and by the price that the channel shows', async () => {
      const usd = (size, price, more) => ({
        price,
        currencyCode: 'USD',
        options: [{ name: 'Size', value: size }],
        ...more,
      });
      const eur = (price, compareAtPrice) => ({ prices: [{ price, compareAtPrice, currencyCode: 'EUR' }] });
      const shop = await shopWith(
        Object.entries({
          boot: [usd('S', 1000), usd('M', 8000, { compareAtPrice: 9000 })],
          clog: [usd('S', 7000, { compareAtPrice: 7500, ...eur(7000) })],
          mule: [usd('S', 500, { compareAtPrice: 500, ...eur(400, 450) })],
          sock: [usd('S', 100, { compareAtPrice: 200, stock: { quantity: 0 } }), usd('M', 100)],
        }).map(([id, variants]) => product(id, { variants })),
        {
          config: { currency: 'USD', rates: { EUR: 1 }, channels: [{ id: 'eu', storeIds: ['shop'], currency: 'EUR' }] },
        },
      );
      expect(await shown(shop, { onSale: true })).toEqual(['clog 7000-7000', 'boot 8000-8000']);
      expect(await shown(shop, { onSale: true, facetValueIds: ['size:s'] })).toEqual(['clog 7000-7000']);
      expect(await shown(shop, { onSale: false })).toHaveLength(4);
      const query = `{ search(input: { onSale: true, sort: NAME_ASC }) { ... on ProductConnection {
        nodes { externalId } totalCount facets { values { facetValue { id } count } } } } }`;
      const { search } = (await shop.send('/graphql', { query }, { 'x-channel': 'eu' })).data;
      expect([idsOf(search), search.totalCount]).toEqual([['boot', 'mule'], 2]);
      expect(search.facets[0].values.map(({ count }) => count)).toEqual([1, 1]);
    });

    test('reaches a cart that was filled before, and its checkout', async () => {
      const shop = await shopWith(ON_SALE);
      shop.now = END - MINUTE;
      const { id } = await variantOf(shop, 'shop:coat');
      const buyer = await Buyer.guest(shop);
      expect((await buyer.add(id)).lines).toMatchObject([{ unitPrice: 4000 }]);
      shop.now = END;
      expect((await buyer.checkout()).shop).toMatchObject({ errorCode: 'PRICE_CHANGED_ERROR', total: 9000 });
      expect((await buyer.cart()).lines).toMatchObject([{ unitPrice: 9000 }]);
    });

    test('is followed by another instance, and after a wipe of the state', async () => {
      const shop = await shopWith(ON_SALE);
      expect(await seenAt(await beside(shop, shop.platform.state), START)).toEqual(REDUCED);
      const wiped = await beside(shop, new SqliteState(':memory:', shop.clock));
      wiped.now = START;
      await wiped.admin('mutation { reconcile { products } }');
      expect(await seenAt(wiped, START + MINUTE)).toEqual(REDUCED);
      expect(await seenAt(wiped, END)).toEqual(REGULAR);
    });

    test('is written into the documents afterwards, so that searches have nothing to work out', async () => {
      const shop = await shopWith(ON_SALE);
      expect(await seenAt(shop, START)).toEqual(REDUCED);
      const scan = jest.spyOn(shop.engine, 'scan');
      await afterJobs(shop, async () => {
        scan.mockClear();
        expect(await shown(shop)).toEqual(REDUCED.order);
        return scan.mock.calls.every(([{ order }]) => order.key !== 'matchedPrice');
      });
      expect(shop.now).toBeLessThan(END);
    });

    test('that starts in mid-walk changes the price shown and not the order', async () => {
      const shop = await shopWith(ON_SALE);
      shop.now = START - SECOND;
      const first = await shop.search(ASCENDING, { first: 1 });
      shop.now = START + SECOND;
      const rest = await shop.search(ASCENDING, { after: first.pageInfo.endCursor }, EDGES);
      expect([...idsOf(first), ...described(rest.edges)]).toEqual(['hat', 'coat 4000-4000']);
    });

    test('leaves its product unchanged when that is written again', async () => {
      const shop = await shopWith(ON_SALE);
      shop.now = START;
      expect((await shop.upsert(ON_SALE)).map(({ changed }) => changed)).toEqual([false, false]);
      expect(await seenAt(shop, START)).toEqual(REDUCED);
    });

    test('is no change when its store leaves out the steps that are past, unless it was cut short', async () => {
      const shop = await shopWith(ON_SALE);
      const [record] = await readRecords(shop.engine, ['shop:coat']);
      const changes = (amounts) => {
        const given = product('coat', { variants: [{ sku: 'coat', currencyCode: 'USD', ...amounts }] });
        const rules = { strategy: 'UPSERT', facets: 'REPLACE', conflicts: 'SOURCE_WINS', now: START };
        return planLoad('shop', record, productSchema.parse(given), rules).write.fingerprint !== record.fingerprint;
      };
      expect(changes({ price: 4000, compareAtPrice: 9000, scheduledPrices: scheduledPrices.slice(1) })).toBe(false);
      expect(changes({ price: 9000 })).toBe(true);
    });

    test.each([
      ['a new price ends it', { price: 7000 }, [7000, 9000], [7000, 9000]],
      ['a new compare-at price lasts as long as it does', { compareAtPrice: 9900 }, [4000, 9900], [9000, null]],
      ['a new name leaves it alone', { name: 'Long' }, [4000, 9000], [9000, null]],
    ])('when an operator edits it, %s', async (_, patch, during, after) => {
      const shop = await shopWith(ON_SALE);
      shop.now = START + MINUTE;
      const { id } = await variantOf(shop, 'shop:coat');
      const edit = { externalId: 'coat', variants: [{ id, ...patch }] };
      await shop.write('updateProducts', 'products', 'ProductPatch', [edit], 'shop');
      expect((await seenAt(shop, START + MINUTE)).variant.slice(0, 2)).toEqual(during);
      expect((await seenAt(shop, END)).variant.slice(0, 2)).toEqual(after);
    });
  });
}
