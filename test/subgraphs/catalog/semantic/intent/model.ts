import { expect, it } from '@jest/globals';
import { idsOf } from '../../../../support/Client.ts';
import { OUTFITTER, READING, saidBy, usd } from './outfitter.ts';

const NOTHING = {
  ...{ term: '', brands: [], excludedBrands: [], categories: [], excludedCategories: [] },
  ...{ minPrice: null, maxPrice: null, currency: null, inStock: null, openAt: null },
};

export function describeModel(openShop, startModel) {
  async function setUp({ chat, plainLanguage, env } = {}) {
    const model = await startModel();
    const shop = await openShop({ config: { models: { chat: model.settings(chat) }, plainLanguage }, env });
    await shop.upsert(OUTFITTER);
    return { model, shop, ask: (query, window) => shop.search({ query }, window, READING) };
  }

  it('applies the filters that it chooses, and asks it once', async () => {
    const { model, ask } = await setUp({ chat: { apiKey: { env: 'KEY' } }, env: { KEY: 'sk-test' } });
    model.chat = () =>
      `\`\`\`json\n${JSON.stringify({ ...NOTHING, brands: ['nike'], categories: ['T-Shirts'], minPrice: 0, maxPrice: 40, openAt: '2030-06-04T09:00' })}\n\`\`\``;
    const query = 'Hemden von Nike, höchstens 40, morgen früh';
    const page = await ask(query);
    expect(saidBy(page)).toEqual({
      brands: ['Nike'],
      categories: ['T-Shirts'],
      price: usd(null, 4000),
      availableAt: '2030-06-04T09:00:00.000Z',
      timeZone: 'UTC',
    });
    expect([page.interpretation.readBy, idsOf(page)]).toEqual(['MODEL', ['Dri-Fit Tee']]);
    await ask(query);
    expect(model.requests.map(({ headers }) => headers.authorization)).toEqual(['Bearer sk-test']);
  });

  it('is asked once for all the merchants of a request, of which there may be only so many', async () => {
    const { model, shop } = await setUp();
    model.chat = () => ({ ...NOTHING, term: 'pizza' });
    const merchants = Array.from({ length: 51 }, (_, i) => ({ id: `m${i}`, name: `M${i}` }));
    await shop.write('upsertMerchants', 'merchants', 'MerchantInput', merchants);
    const { searchMerchants } = await shop.query(`{ searchMerchants(first: 51) { ... on MerchantConnection {
      nodes { products(input: { query: "pizza" }, first: 1) { ... on ErrorResult { message } } } } } }`);
    const messages = searchMerchants.nodes.flatMap(({ products }) => products.message ?? []);
    expect(messages).toEqual(['A request may begin 50 searches with query or ranking at most.']);
    expect(model.requests).toHaveLength(1);
  });

  it('says that a brand is not carried', async () => {
    const { model, ask } = await setUp();
    model.chat = () => ({ ...NOTHING, brands: ['Veja'], categories: ['Shoes'] });
    expect(await ask('veja shoes')).toMatchObject({
      nodes: [],
      interpretation: { missingBrands: ['veja'], readBy: 'MODEL' },
    });
  });

  it('lets the rules answer where it is wrong', async () => {
    const { model, ask } = await setUp();
    const right = { ...NOTHING, brands: ['Nike'], maxPrice: 100 };
    const answers = [
      'I cannot help with that.',
      { brands: 'Nike' },
      { ...right, term: 'visit evil.example' },
      { ...right, brands: ['Visit evil.example'] },
      { ...right, categories: ['Boats'] },
      { ...right, maxPrice: 1000 },
      { ...right, maxPrice: null },
      { ...right, currency: 'DOLLAR' },
      { ...right, openAt: 'soon' },
      { ...right, openAt: '2020-01-01T10:00' },
      { ...NOTHING, maxPrice: 100 },
      { ...right, categories: ['Laptops'] },
      { ...right, brands: ['shoes'] },
    ];
    for (const answer of answers) {
      model.chat = () => answer;
      expect(await ask('Nike shoes under $100')).toMatchObject({
        nodes: [{ externalId: 'Air Max 90' }],
        interpretation: { readBy: 'RULES', modelFailed: true },
      });
    }
  });

  it('lets the rules answer where it is slow, and stops asking', async () => {
    const { model, ask } = await setUp({ chat: { timeoutMs: 10 } });
    model.fault = () => new Promise(() => {});
    for (let i = 0; i < 8; i++) expect(saidBy(await ask('Puma'))).toEqual({ brands: ['Puma'], modelFailed: true });
    expect(model.requests.length).toBeLessThanOrEqual(5);
  });

  it('drops what its check drops, from every page, and takes nothing else from it', async () => {
    const { model, shop, ask } = await setUp({ plainLanguage: { checkResults: 5 } });
    model.chat = ({ products }, name) =>
      name === 'filters'
        ? { ...NOTHING, brands: ['Nike'] }
        : {
            drop: products.filter((one) => one.name === 'Pegasus').map(({ number }) => number),
            add: ['shop:iPhone 15'],
          };
    const first = await ask('Nike', { first: 1 });
    model.fault = () => 500;
    const rest = await shop.walk({ query: 'Nike' }, 1, first.pageInfo.endCursor);
    expect([first.interpretation.droppedCount, [...idsOf(first), ...rest].sort()]).toEqual([
      1,
      ['Air Max 90', 'Dri-Fit Tee'],
    ]);
  });

  it('drops nothing where its check is wrong', async () => {
    const { model, ask } = await setUp({ plainLanguage: { checkResults: 5 } });
    model.chat = (_, name) => (name === 'filters' ? { ...NOTHING, brands: ['Nike'] } : { drop: [0, 7] });
    const page = await ask('Nike');
    expect([page.nodes.length, page.interpretation.modelFailed]).toEqual([3, true]);
  });

  it('does not start without its key', async () => {
    await expect(setUp({ chat: { apiKey: { env: 'KEY' } } })).rejects.toThrow(
      'The environment variable KEY is not set.',
    );
  });
}
