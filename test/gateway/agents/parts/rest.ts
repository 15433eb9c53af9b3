import { expect, it } from '@jest/globals';
import { restRoutes } from '../../../../gateway/agents/restRoutes.ts';
import { Callers } from '../../../../gateway/callers/Callers.ts';
import { RateLimit } from '../../../../gateway/guards/RateLimit.ts';
import { createHttpServer } from '../../../../platform/http/server.ts';
import { item, OUTFITTER } from '../../../subgraphs/catalog/semantic/intent/outfitter.ts';
import { embeddedShop } from '../../../subgraphs/catalog/semantic/vectors/furniture.ts';

const PLAIN = '/search';
const FILTERING = '/hard-filtering/search';

export function describeRest(openShop, startModel) {
  const get = async (shop, url, query, headers) => (await shop.inject({ url, query, headers })).json();
  const titlesOf = ({ items }) => items.map(({ title }) => title);

  it('answers in the shape of MCIP, with the price of a variant that met the filters', async () => {
    const shop = await openShop();
    const variant = (sku, price) => ({ sku, name: sku, price, currencyCode: 'USD' });
    const more = {
      variants: [variant('S', 999), variant('M', 1999), variant('L', 14_000)],
      description: 'Light.',
      url: 'https://shop.example/air',
      images: [{ url: 'https://shop.example/air.jpg' }],
      attributes: [{ name: 'Upper', value: 'Mesh' }],
    };
    await shop.upsert([item('Air', 'Nike', 'Shoes', 0, more)]);
    await shop.setStock({ S: 0 });
    const shown = (sku, amount, available) => ({
      id: expect.any(String),
      sku,
      title: sku,
      price: { amount, currency: 'USD' },
      available,
    });
    expect(await get(shop, FILTERING, { q: 'Nike shoes under $100' })).toEqual({
      meta: {
        ...{
          count: 1,
          take: 10,
          skip: 0,
          q: 'Nike shoes under $100',
          filteringStatus: 'AI_FILTERED',
          ranking: 'keywords',
        },
        appliedFilters: { brand: ['Nike'], category: ['Shoes'], priceRange: { min: null, max: 100, currency: 'USD' } },
      },
      items: [
        {
          ...{
            id: 'shop:Air',
            externalId: 'Air',
            url: more.url,
            title: 'Air',
            description: 'Light.',
            brand: 'Nike',
            category: 'Shoes',
          },
          price: { amount: 19.99, currency: 'USD' },
          mainImage: more.images[0].url,
          attributes: more.attributes,
          variants: [shown('S', 9.99, false), shown('M', 19.99, true), shown('L', 140, true)],
          keywords: ['shoes', 'nike'],
          score: 1,
        },
      ],
    });
  });

  it('extracts filters on the second route only, and says when a brand is not carried', async () => {
    const shop = await openShop();
    await shop.upsert([...OUTFITTER, item('Sake', 'Kura', undefined, 1500, { currencyCode: 'JPY' })]);
    const unfiltered = { filteringStatus: 'VECTOR_ONLY', appliedFilters: {} };
    expect((await get(shop, PLAIN, { q: 'Nike shoes' })).meta).toMatchObject({ ...unfiltered, count: 3 });
    expect(await get(shop, FILTERING, { q: 'sake' })).toMatchObject({
      meta: unfiltered,
      items: [{ price: { amount: 1500, currency: 'JPY' } }],
    });
    expect(await get(shop, FILTERING, { q: 'Adidas shoes' })).toMatchObject({
      meta: {
        filteringStatus: 'AI_FILTERED',
        appliedFilters: { brand: ['Adidas'] },
        message: 'This shop does not carry Adidas.',
      },
      items: [],
    });
  });

  it('pages by take and skip, within the channel', async () => {
    const shop = await openShop({ config: { channels: [{ id: 'other', storeIds: ['other'] }] } });
    await shop.upsert(OUTFITTER);
    const all = titlesOf(await get(shop, FILTERING, { q: 'clothing', take: '100' }));
    expect(all).toHaveLength(7);
    for (const skip of [3, 6, 7, 2500])
      expect(titlesOf(await get(shop, FILTERING, { q: 'clothing', take: '3', skip: `${skip}` }))).toEqual(
        all.slice(skip, skip + 3),
      );
    expect((await get(shop, PLAIN, { q: 'clothing' }, { 'x-channel': 'other' })).items).toEqual([]);
  });

  it('ranks by vectors where there are some, and tells of a model that fails', async () => {
    const model = await startModel();
    const shop = await embeddedShop(openShop, model, undefined, {
      config: { models: { embeddings: model.settings(), chat: model.settings() } },
    });
    expect((await get(shop, PLAIN, { q: 'settee', skip: '1', take: '2' })).meta).toMatchObject({
      ranking: 'hybrid',
      filteringStatus: 'VECTOR_ONLY',
      count: 2,
    });
    expect((await get(shop, FILTERING, { q: 'Nook settee' })).meta).toMatchObject({
      ranking: 'hybrid',
      filteringStatus: 'FALLBACK',
      appliedFilters: { brand: ['Nook'] },
    });
    model.fault = () => 500;
    expect((await get(shop, PLAIN, { q: 'lamp' })).meta).toMatchObject({
      ranking: 'keywords',
      filteringStatus: 'FALLBACK',
      count: 1,
    });
  });

  it('refuses bad requests in the shape of MCIP', async () => {
    const shop = await openShop({ config: { currency: 'USD' } });
    await shop.upsert(OUTFITTER);
    const cases = [
      ['', 'q must be given once, with 1 to 500 characters.'],
      ['q=%20', 'q must be given once, with 1 to 500 characters.'],
      ['q=a&q=b', 'q must be given once, with 1 to 500 characters.'],
      ['q=a&take=101', 'take must be a whole number from 1 to 100.'],
      ['q=a&skip=-1', 'skip must be a whole number from 0 to 10000.'],
      ['q=gin+under+5+EUR', 'Prices here are in USD, and there is no rate for EUR. Give the price in USD.'],
    ];
    for (const [query, message] of cases) {
      const response = await shop.inject({ url: `${FILTERING}?${query}` });
      expect([response.statusCode, response.json()]).toEqual([400, { statusCode: 400, message, error: 'Bad Request' }]);
    }
    expect(await get(shop, PLAIN, { q: 'a' }, { 'x-channel': 'unknown' })).toMatchObject({
      statusCode: 400,
      error: 'Bad Request',
    });
  });

  it('lets the configured origins in', async () => {
    const origin = 'https://shop.example';
    const shop = await openShop({ config: { cors: { origins: [origin] } } });
    for (const url of [PLAIN, FILTERING]) {
      for (const method of ['OPTIONS', 'GET']) {
        const headers = { origin, 'access-control-request-method': 'GET' };
        const response = await shop.inject({ method, url, query: { q: 'a' }, headers });
        expect([response.statusCode < 300, response.headers['access-control-allow-origin']]).toEqual([true, origin]);
      }
    }
  });

  it('counts against the rate limit', async () => {
    const { platform } = await openShop();
    const server = createHttpServer({ logger: platform.logger, ready: async () => {} });
    const callers = new Callers({
      rateLimit: new RateLimit(platform.state, { requestsPerMinute: 1 }, platform.clock),
      authenticators: [],
    });
    await restRoutes(server, { platform, callers });
    expect((await server.inject({ url: PLAIN })).statusCode).toBe(400);
    const refused = await server.inject({ url: PLAIN });
    expect(refused.json()).toMatchObject({ statusCode: 429, error: 'Too Many Requests' });
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(0);
  });
}
