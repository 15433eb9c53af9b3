import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { product } from '../../../support/Client.ts';
import { Shop } from '../../../support/Shop.ts';

let shop;
beforeAll(async () => {
  shop = await Shop.open({ config: { channels: [{ id: 'one', storeIds: ['shop'] }] } });
  const sold = (name, brand, category, merchant, price = 100) =>
    product(name, { brand, categories: [[category]], merchantId: merchant, merchantName: merchant, price });
  await shop.upsert([
    sold('Snood', 'Snug', 'Snow Wear', 'Snowdrop'),
    sold('Sneaker', 'Big Snail', 'Shoes', 'Cobbler', 900),
    sold('Snorkel', 'Snapper', 'Snorkelling', 'Snack Bar'),
    sold('Snifter', 'Snob', 'Snifters', 'Snooze'),
  ]);
  await shop.upsert([sold('Snare', 'Sniper', 'Snares', 'Snitch')], 'other');
  await shop.upsert(['Nova 12', 'Nova 15 T-Shirt', 'T Shovel 18V'].map((name) => product(name)));
  await shop.setStock({ Snorkel: 0 });
  await shop.setSchedule('Snooze', '18:00-20:00');
});
afterAll(() => shop.close());

async function suggested(term, input, headers = { 'x-channel': 'one' }) {
  const query = `query($term: String!, $input: SearchInput) {
    suggest(term: $term, input: $input)
    suggestions(term: $term, input: $input) { categories { name } brands { name } merchants { name } } }`;
  const { data, errors } = await shop.send('/graphql', { query, variables: { term, input } }, headers);
  expect(errors).toBeUndefined();
  return [data.suggest, ...Object.values(data.suggestions).map((all) => all.map(({ name }) => name))];
}

test.each([
  ['sn', {}, [['snail', 'sneaker', 'snood', 'snug'], ['Snow Wear'], ['Snug', 'Big Snail'], ['Snowdrop']]],
  ['sn', { price: { min: 500 } }, [['snail', 'sneaker'], [], ['Big Snail'], []]],
  ['sn', { facetValueIds: ['brand:snug'] }, [['snood', 'snug'], ['Snow Wear'], ['Snug'], ['Snowdrop']]],
  ['snor', { availableOnly: false }, [['snorkel'], ['Snorkelling'], [], []]],
  ['snoo', { availableAt: '2030-06-03T19:00:00Z' }, [['snood'], [], [], ['Snooze']]],
  ['SNOW w', {}, [[], ['Snow Wear'], [], []]],
  ['?', {}, [[], [], [], []]],
])(
  'what is suggested for "%s" under %j is in the channel, available and within the filters',
  async (term, input, all) => {
    expect(await suggested(term, input)).toEqual(all);
  },
);

test.each([
  ['nova 1', ['nova 12', 'nova 15']],
  ['18', ['18v']],
  ['t-sh', ['t-shirt']],
  ['t sh', ['t shirt', 't shovel']],
])('"%s" is completed to %j', async (term, completions) => {
  expect((await suggested(term))[0]).toEqual(completions);
});

test('the default channel is offered every store', async () => {
  expect(await suggested('sni', {}, {})).toEqual([['sniper'], [], ['Sniper'], ['Snitch']]);
});
