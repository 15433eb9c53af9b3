import { describe, expect, it } from '@jest/globals';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { suggestMapping } from '../../../cli/commands/inspect.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { modelsOfEachTest } from '../../support/standIns/ModelServer.ts';
import { workspacesOfEachTest } from '../../support/Storeweave.ts';

const newWorkspace = workspacesOfEachTest();
const startModel = modelsOfEachTest();

async function suggest(content, { config = {}, ...options } = {}) {
  const workspace = newWorkspace();
  let text = '';
  const out = new Writable({ write: (chunk, _, done) => done(void (text += chunk)) });
  const file = join(workspace.folder, workspace.write('acme.txt', content));
  await suggestMapping({ config: configSchema.parse(config), env: {} }, file, { json: true, ...options }, out);
  return options.json === false ? text : JSON.parse(text);
}

const pricesOf = ({ products }) =>
  products.map(({ name, variants }) => [name, ...variants.map((one) => `${one.price} ${one.currencyCode}`)]);
const aboutOf = ({ doubts }) => doubts.map((doubt) => doubt.split(':')[0]);

const MUG = { id: 1, title: 'Mug', price: 4.5 };
const CUP = { id: 2, title: 'Cup', price: 3 };

describe('a suggested mapping', () => {
  it('finds nested records and their variants, and prints a store that the config takes', async () => {
    const offer = (code, cents, size) => ({
      code,
      price_cents: cents,
      stock: 2,
      options: [{ name: 'Size', value: size }],
    });
    const shirt = {
      ...{ productId: 'a1', productName: 'Shirt', brand: { id: 7, name: 'Acme' }, currency: 'CHF', weight: 3 },
      ...{ photos: [{ src: 'https://acme.example/1.jpg' }], offers: [offer('s', 1990, 'S'), offer('m', 2190, 'M')] },
    };
    const source = { name: 'Acme', links: [{ rel: 'self' }], data: { items: [shirt] } };
    const suggestion = await suggest(source);
    expect(suggestion).toMatchObject({ doubts: [], unused: ['brand.id', 'weight'], store: { records: 'data.items' } });
    expect(suggestion.mapping).toEqual({
      ...{ id: 'productId', name: 'productName', brand: 'brand.name', images: 'photos.*.src', variants: 'offers' },
      ...{ sku: 'code', price: 'price_cents', priceUnit: 'minor', currency: '$.currency', quantity: 'stock' },
      options: { each: 'options', name: 'name', value: 'value' },
    });
    expect(pricesOf(suggestion)).toEqual([['Shirt', '1990 CHF', '2190 CHF']]);

    const text = await suggest(source, { json: false });
    const store = JSON.parse(/^\{$.*?^\}$/ms.exec(text)[0]);
    expect(configSchema.parse({ stores: [store] }).stores).toMatchObject([{ id: 'acme' }]);
    expect(text).toContain('Shirt: 2 variants from 19.90 CHF');
  });

  it.each([
    ['a list', [MUG, CUP], undefined],
    ['JSON Lines', [{ ...MUG, reviews: [{ stars: 5 }] }, CUP].map((one) => JSON.stringify(one)).join('\n'), undefined],
    ['saved pages', [MUG, CUP].map((one) => JSON.stringify({ page: 1, hits: [one] })).join('\n'), 'hits'],
    ['edges', { data: { all: { edges: [MUG, CUP].map((node) => ({ cursor: 'c', node })) } } }, 'data.all.edges.*.node'],
    ['records by their ids', { items: { a: MUG, b: CUP } }, 'items.*'],
    ['a table under a title', 'Our range\n\nArt-Nr;Bezeichnung;Preis\n1;Mug;4,50\n2;Cup;3,00\n', undefined],
  ])('reads %s', async (_, content, records) => {
    const suggestion = await suggest(content, { currency: 'EUR' });
    expect([suggestion.store.records, suggestion.store.currency, suggestion.doubts]).toEqual([records, 'EUR', []]);
    expect(pricesOf(suggestion)).toEqual([
      ['Mug', '450 EUR'],
      ['Cup', '300 EUR'],
    ]);
  });

  it('takes a German stock column', async () => {
    const { mapping } = await suggest('Art-Nr;Bezeichnung;Preis;Lager\n1;Mug;4,50;3\n2;Cup;3,00;0\n');
    expect(mapping.quantity).toBe('Lager');
  });

  it('goes by values where names say nothing, and owns up to each guess', async () => {
    const suggestion = await suggest(
      'a,b,c,d,e\nX1,12.50,Blue mug,GBP,https://acme.example/1.png\nX2,8.00,Red cup,GBP,https://acme.example/2.png\n',
    );
    expect(suggestion.mapping).toEqual({ id: 'a', price: 'b', name: 'c', currency: 'd', images: 'e' });
    expect(aboutOf(suggestion)).toEqual(['price', 'name', 'currency', 'images', 'id']);
  });

  it.each([
    ['price', [1999, 2499], 'USD', 1999, ['priceUnit']],
    ['price', [20, 25], 'USD', 2000, ['priceUnit']],
    ['price', [1999, 2499], 'INR', 199_900, ['priceUnit']],
    ['price', [1999, 2499], 'JPY', 1999, []],
    ['price', [1999, 24.5], 'USD', 199_900, []],
    ['price', [1999, 2499, 'N/A'], 'USD', 1999, ['priceUnit']],
    ['price', ['1999.00'], 'USD', 199_900, []],
    ['price_cents', ['1999.0'], 'USD', 1999, []],
    ['priceMicros', [19_990_000], 'USD', 1999, []],
    ['Price (SEK)', [19.5], undefined, 1950, []],
  ])('reads %s %j in %s as %i, and doubts %j', async (key, prices, currency, first, doubts) => {
    const records = prices.map((price, id) => ({ id, name: `Pen ${id}`, [key]: price }));
    const suggestion = await suggest(records, { currency });
    expect([suggestion.products[0].variants[0].price, aboutOf(suggestion)]).toEqual([first, doubts]);
  });

  it('is given without its products where nothing tells their currency', async () => {
    const suggestion = await suggest([{ id: 1, name: 'Pen', list_price: 19.5 }]);
    expect(suggestion).toMatchObject({ mapping: { price: 'list_price' }, products: [] });
    expect([aboutOf(suggestion), suggestion.warnings]).toEqual([['currency'], [expect.stringContaining('--currency')]]);
  });

  it('makes variants of rows that share a parent', async () => {
    const rows = 'id,parent id,name,size,price,tags,qty\n1,p,Cap,S,9.50,a|b,3.0\n2,p,Cap,M,9.50,a|b,0.0\n';
    const { products, mapping } = await suggest(rows, { currency: 'USD' });
    expect(mapping).toMatchObject({ id: 'parent id', quantity: 'qty', facets: { Tag: { path: 'tags', split: '|' } } });
    expect(products).toMatchObject([{ variants: ['S', 'M'].map((value) => ({ options: [{ name: 'Size', value }] })) }]);
  });

  it('shows every product of a file that is longer than the sample', async () => {
    const items = Array.from({ length: 2050 }, (_, id) => ({ ...MUG, id }));
    expect((await suggest({ items }, { currency: 'USD' })).products).toHaveLength(2050);
  });

  it.each([
    ['name,city\nAda,York\n', 'No column holds what could be a price. There are: "name", "city".'],
    ['[]', 'has no records'],
    ['[{"name": "Mug", "price": 1.5}, {"name" 1}]', 'is not valid JSON on line 1'],
    ['<items/>', 'is XML'],
  ])('says why there is none for %j', (content, reason) => expect(suggest(content)).rejects.toThrow(reason));

  it('asks a model once, takes only columns that fit, and does without it when it fails', async () => {
    const model = await startModel();
    const asked = [];
    const advice = { name: 'b', price: 'c', compareAtPrice: 'a', brand: 'nowhere' };
    model.chat = (data) => {
      asked.push(data);
      return { fields: Object.entries(advice).map(([field, path]) => ({ field, path })), priceUnit: 'minor' };
    };
    const ask = () =>
      suggest('a,b,c,d\nLong text here,Mug,450,1.25\nOther text here,Cup,300,2.25\n', {
        config: { models: { chat: model.settings() } },
        currency: 'USD',
      });
    const suggestion = await ask();
    expect(suggestion).toMatchObject({ suggestedBy: 'model', mapping: { name: 'b', price: 'c', priceUnit: 'minor' } });
    expect([suggestion.mapping.compareAtPrice, suggestion.mapping.brand, asked.length]).toEqual([
      undefined,
      undefined,
      1,
    ]);
    model.chat = () => ({ fields: 'all' });
    expect(await ask()).toMatchObject({
      suggestedBy: 'rules',
      doubts: expect.arrayContaining([expect.stringMatching(/^model:/)]),
    });
  });
});
