import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { idsOf } from '../../../../support/Client.ts';
import { Shop } from '../../../../support/Shop.ts';
import { OUTFITTER, READING, saidBy, usd } from './outfitter.ts';

const SHOES = ['Dress Shoes', 'Shoes'];

export function describeRules() {
  let shop;
  beforeAll(async () => {
    shop = await Shop.open({
      config: {
        currency: 'USD',
        rates: { CHF: 1.25, EUR: 1.1, GBP: 1.3, KWD: 3 },
        plainLanguage: { timeZone: 'Europe/Zurich' },
      },
    });
    await shop.upsert(OUTFITTER);
    await shop.setSchedule('evenings', '18:00-23:00', 'Europe/Zurich');
    await shop.setSchedule('lunches', '11:00-15:00', 'Europe/Zurich');
  });
  afterAll(() => shop.close());
  const ask = (query, input = {}) => shop.search({ query, ...input }, {}, READING);

  it.each([
    ['Nike shoes under $100', { brands: ['Nike'], categories: SHOES, price: usd(null, 10_000) }, ['Air Max 90']],
    ['laptops except Apple', { categories: ['Laptops'], excludedBrands: ['Apple'] }, ['ThinkPad X1']],
    [
      'gin between 30 and 60 CHF',
      { term: 'gin', price: { min: 3000, max: 6000, currencyCode: 'CHF' }, convertedPrice: usd(3750, 7500) },
      ['Dry Gin'],
    ],
    [
      'pizza open tomorrow at 8pm',
      { term: 'pizza', availableAt: '2030-06-04T18:00:00.000Z', timeZone: 'Europe/Zurich' },
      ['Pizza Margherita'],
    ],
    ['iPhone 15', { term: 'iPhone 15' }, ['iPhone 15']],
    ['501 jeans', { term: '501', categories: ['Jeans'] }, ['501 Original']],
    ['nike air max 90', { term: 'air max 90', brands: ['Nike'] }, ['Air Max 90']],
    ['iPhone 15 under 800', { term: 'iPhone 15', price: usd(null, 80_000) }, ['iPhone 15']],
    ['Under 100 Club', { term: 'Under 100 Club' }, ['Under 100 Club']],
    ["I'm looking for levis jeans", { brands: ["Levi's"], categories: ['Jeans'] }, ['501 Original', '721 Skinny']],
    ['Nike, but no shoes', { brands: ['Nike'], excludedCategories: SHOES }, ['Dri-Fit Tee']],
    [
      'shoes not by Nike or Adidas',
      { categories: SHOES, excludedBrands: ['Nike'], ignored: ['not Adidas'] },
      ['Suede Classic'],
    ],
    ['non-Apple laptops', { categories: ['Laptops'], excludedBrands: ['Apple'] }, ['ThinkPad X1']],
    ['non-stick cookware', { term: 'non stick', categories: ['Cookware'] }, ['Non Stick Pan']],
    ['scarf without wool', { categories: ['Scarves'], ignored: ['not wool'] }, ['Silk Scarf']],
    ['tshirts', { categories: ['T-Shirts'] }, ['Dri-Fit Tee']],
    ['laptop sleeve', { term: 'laptop sleeve' }, ['Laptop Sleeve']],
    ['sleeve for Samsung', { term: 'sleeve Samsung' }, ['Laptop Sleeve']],
    ['bags by acme and sons', { brands: ['Acme & Sons'], categories: ['Bags'] }, ['Laptop Sleeve']],
    ['High waisted jeans', { term: 'High waisted', categories: ['Jeans'] }, ['501 Original']],
    ['scarves by high', { brands: ['HIGH'], categories: ['Scarves'] }, ['Silk Scarf']],
    ['lenvo laptop', { brands: ['Lenovo'], categories: ['Laptops'] }, ['ThinkPad X1']],
    ['adidas shoes', { missingBrands: ['Adidas'], categories: SHOES }, []],
    ['Samsung phones', { missingBrands: ['Samsung'], categories: ['Phones'] }, []],
    ['Zorblax shoes', { missingBrands: ['Zorblax'], categories: SHOES }, []],
    ['shoes by Blue Zorblax', { missingBrands: ['Blue Zorblax'], categories: SHOES }, []],
    ['Waterproof shoes', { term: 'Waterproof shoes', categories: SHOES }, ['Air Max 90', 'Pegasus', 'Suede Classic']],
    ['Puma or Adidas shoes', { brands: ['Puma'], missingBrands: ['Adidas'], categories: SHOES }, ['Suede Classic']],
    [
      'cheapest laptop in stock',
      { categories: ['Laptops'], inStock: true, sort: 'PRICE_ASC' },
      ['MacBook Air', 'ThinkPad X1'],
    ],
    ['???', { term: '???' }, []],
  ])('reads "%s"', async (query, said, names) => {
    const page = await ask(query);
    page.interpretation.categories.sort();
    page.interpretation.excludedCategories.sort();
    expect(saidBy(page)).toEqual(said);
    expect(idsOf(page).sort()).toEqual(names);
  });

  it.each([
    ['less than 49.99 dollars', usd(null, 4999)],
    ['no more than $1,200', usd(null, 120_000)],
    ['up to 1.5k', usd(null, 150_000)],
    ['under a hundred and fifty bucks', usd(null, 15_000)],
    ['between two hundred and three hundred', usd(20_000, 30_000)],
    ['<$20', usd(null, 2000)],
    ['$20+', usd(2000, null)],
    ['over $20 and under $30', usd(2000, 3000)],
    ['$20-30', usd(2000, 3000)],
    ['between 60 and 30', usd(3000, 6000)],
    ['around $50', usd(4000, 6000)],
    ['budget of 75', usd(null, 7500)],
    ['under 1.299,50 €', { min: null, max: 129_950, currencyCode: 'EUR' }],
    ['1,299.99 dollars or less', usd(null, 129_999)],
    ['for 20 pounds', { min: null, max: 2000, currencyCode: 'GBP' }],
    ['under 12.500 KWD', { min: null, max: 12_500, currencyCode: 'KWD' }],
    ['under 1,200 KWD', { min: null, max: 1_200_000, currencyCode: 'KWD' }],
    ['under €1.500', { min: null, max: 150_000, currencyCode: 'EUR' }],
    ['CHF 30 to 60', { min: 3000, max: 6000, currencyCode: 'CHF' }],
    ["below CHF 1'200", { min: null, max: 120_000, currencyCode: 'CHF' }],
    ...[
      'under 2 kg',
      'over 40%',
      'size 8 to 10',
      'for kids under 5',
      'Pro Max 256',
      '10-12',
      'from 2016',
      'under 15 inches',
      'over 1000 lumens',
      '20 pound bag',
    ].map((text) => [text, null]),
  ])('reads the price of "gin %s"', async (text, price) => {
    expect((await ask(`gin ${text}`)).interpretation.price).toEqual(price);
  });

  // It is 14:00 on Monday the 3rd in Zurich.
  it.each([
    ['tonight', '06-03T18:00'],
    ['tonight at 9', '06-03T19:00'],
    ['at 10am', '06-04T08:00'],
    ['open at 19:30', '06-03T17:30'],
    ['at 8 pm tomorrow', '06-04T18:00'],
    ['tomorrow morning', '06-04T07:00'],
    ['the day after tomorrow at noon', '06-05T10:00'],
    ['on Friday at 7', '06-07T17:00'],
    ['open Monday at 9am', '06-10T07:00'],
    ['on December 24 at 6pm', '12-24T17:00'],
    ['delivered in 2 hours', '06-03T14:00'],
    ['available today', '06-03T12:00'],
    ...['Black Friday', 'Sunday roast', 'midnight blue', 'sun dried', '12 inch', '7am blend'].map((text) => [
      text,
      null,
    ]),
  ])('reads the time of "pizza %s"', async (text, time) => {
    const { availableAt, term } = (await ask(`pizza ${text}`)).interpretation;
    expect([availableAt, term]).toEqual(time ? [`2030-${time}:00.000Z`, 'pizza'] : [null, `pizza ${text}`]);
  });

  it("reads a time in the client's zone", async () => {
    const page = await ask('pizza tomorrow at 8pm', { timeZone: 'Asia/Tokyo' });
    expect([page.interpretation.availableAt, idsOf(page)]).toEqual(['2030-06-04T11:00:00.000Z', ['Pizza Funghi']]);
  });

  it('lets what is stated outright take the place of words', async () => {
    const page = await ask('Nike under $50', { queryFilters: { category: 'shoes', minPrice: 100, maxPrice: 130.5 } });
    expect([page.interpretation.price, idsOf(page)]).toEqual([usd(10_000, 13_050), ['Pegasus']]);
    expect(await ask('Nike', { queryFilters: { category: 'Boats' } })).toMatchObject({
      nodes: [],
      interpretation: { message: 'This shop has no category Boats.' },
    });
  });

  it("keeps the input's other filters", async () => {
    expect(idsOf(await ask('shoes under $100', { price: { min: 8000 } }))).toEqual(['Air Max 90']);
    expect(idsOf(await ask('shoes under $10', { price: { min: 8000 } }))).toEqual([]);
    expect(idsOf(await ask('Nike shoes', { facetValueIds: ['brand:puma'] }))).toEqual([]);
  });

  it.each([
    [
      { query: 'gin under 50 JPY' },
      'query',
      'Prices here are in USD, and there is no rate for JPY. Give the price in USD.',
    ],
    [
      { query: 'pizza today at 8am' },
      'query',
      'The time in the query, read in Europe/Zurich, must be from now to 366 days ahead.',
    ],
    [{ query: 'x'.repeat(501) }, 'query', 'query may be 500 characters at most.'],
    [{ query: 'gin', timeZone: 'Mars' }, 'timeZone', 'timeZone must be an IANA time zone, such as Europe/Zurich.'],
    [{ queryFilters: { minPrice: 2, maxPrice: 1 } }, 'queryFilters.minPrice', 'minPrice is above maxPrice.'],
  ])('refuses what it cannot apply (%#)', async (input, field, message) => {
    expect(await shop.search(input)).toMatchObject({ __typename: 'InvalidInputError', field, message });
  });

  it('answers any text without a fault', async () => {
    const parts = [
      'under',
      '$',
      '9'.repeat(30),
      'not',
      'on February 30',
      'at 99:99',
      'on 2030-13-45',
      '\0',
      '\ud800',
      '😀',
      '-',
      '1,2,3',
      'or',
      '₿5',
      '"',
      'constructor',
    ];
    const queries = [
      ...parts.flatMap((a, i) => [a, `${a} ${parts[(i + 1) % parts.length]} ${parts[(i + 2) % parts.length]}`]),
      '1 '.repeat(250),
      'no a or '.repeat(60),
    ];
    for (const query of queries)
      expect((await ask(query)).__typename).toMatch(/^(ProductConnection|InvalidInputError)$/);
  });
}
