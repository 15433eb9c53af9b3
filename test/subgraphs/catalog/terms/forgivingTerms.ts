import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { idsOf, product } from '../../../support/Client.ts';
import { until } from '../../../support/until.ts';

const named = (id, name, more) => product(id, { name, ...more });
const typed = (id, name, type, more) => named(id, name, { facetValues: [{ facet: 'Type', name: type }], ...more });
const inLanguage = (languageCode, name) => named(languageCode, name, { languageCode });
const withCodes = (id, name, sku, barcode) => ({
  externalId: id,
  name,
  variants: [
    {
      sku,
      price: 1000,
      currencyCode: 'USD',
      customFields: barcode && [{ name: 'barcode', value: barcode, public: true }],
    },
  ],
});

const CATALOG = [
  named('sweater', 'Wool Sweater', { price: 9000 }),
  named('cardigan', 'Cotton Sweater', { price: 5000 }),
  named('socks', 'Wool Socks', { price: 500 }),
  named('lamp', 'Desk Lamp', { description: 'Bright enough to knit a silk sweater by, and to sew a dress.' }),
  named('black-dress', 'Black Dress'),
  named('red-dress', 'Red Dress'),
  named('blue-dress', 'Blue Dress', { price: 7000 }),
  named('black-mug', 'Black Mug'),
  named('rod', 'Welding Rod'),
  typed('board', 'Custom Flying V', 'Snowboards'),
  named('named-board', 'Trail Snowboard 158'),
  typed('boots', 'Snowboard Boots', 'Snowboard Boots'),
  named('bag', 'Bag for Snowboard'),
  typed('helmet', 'Lynx', 'Helmets'),
  named('beads', 'Bead Bracelet'),
  named('bike', 'Terrain Bike'),
  named('port', 'Tawny Port 0,75 l'),
  named('tub', 'Acrylic Bath Tub'),
  named('drill', 'Cordless Drill 18-Volt'),
  named('saw', 'Circular Saw 18V'),
  named('ruler', 'Ruler 18 in. with V groove'),
  named('frame', 'Picture frame 10×20'),
  named('tall-frame', 'Picture frame 20 x 10 cm'),
  named('pipe', '1/2" Pipe'),
  named('grey', 'Grey Colour Chart'),
  named('spoon', 'Holzlöffel'),
  named('radio', 'Portable Radio'),
  named('torch', 'LED Flashlight'),
  named('night', 'Night Light'),
  named('flash', 'Camera Flash'),
  named('oil', 'Olive Oil Soap'),
  named('scattered', 'Oil Olive Soap'),
  named('creme', 'Crème Brûlée Torch'),
  named('nova', 'Nova 8'),
  named('nova-plus', 'Nova 8+'),
  named('cpp', 'C++ Primer'),
  named('csharp', 'C# Primer'),
  withCodes('valve', 'Valve', 'QX-ARM204-BLU', '0036000291452'),
  withCodes('tray', 'Tray ARM204 QX', 'T9'),
  inLanguage('de', 'Kochtöpfe und Häuser'),
  inLanguage('fr', 'Chevaux dorés'),
  inLanguage('es', 'Camiones rojos'),
  inLanguage('it', 'Tavoli rotondi'),
  inLanguage('pt', 'Cadeiras pequenas'),
  inLanguage('nl', 'Stoelen'),
];

const READING = 'corrections { word replacement } droppedWords';

/** What a shopper's term finds. `open` gives a shop on one engine, and both must pass. */
export function describeForgivingTerms(open) {
  let shop;
  const english = { 'x-channel': 'english' };
  const isTranslated = ({ languageCode }) => languageCode !== undefined;
  beforeAll(async () => {
    shop = await open({ channels: [{ id: 'english', storeIds: ['shop'] }] });
    await shop.upsert(CATALOG.filter((one) => !isTranslated(one)));
    await shop.upsert([...CATALOG.filter(isTranslated), named('secret', 'Zeppelin Sweaters')], 'abroad');
    await until(async () => (await shop.walk()).length === CATALOG.length + 1);
  });
  afterAll(() => shop.close());

  async function search(input, selection = READING, headers = english) {
    const query = `query($input: SearchInput) { search(input: $input) { ... on ProductConnection { nodes { externalId } ${selection} } } }`;
    const { data, errors } = await shop.send('/graphql', { query, variables: { input } }, headers);
    expect(errors).toBeUndefined();
    return { ids: idsOf(data.search), ...data.search };
  }
  const find = async (term, more) => (await search({ term, ...more })).ids;

  describe('a forgiving term', () => {
    test.each([
      ['wool sweter', 'sweater', 'sweter', 'sweater'],
      ['cotton swaeter', 'cardigan', 'swaeter', 'sweater'],
      ['cirkular saw', 'saw', 'cirkular', 'circular'],
      ['bathtub', 'tub', 'bathtub', 'bath tub'],
      ['helmit', 'helmet', 'helmit', 'helmets'],
      ['bruele', 'creme', 'bruele', 'brûlée'],
    ])('%s is corrected, and says so', async (term, id, word, replacement) => {
      const { ids, corrections } = await search({ term });
      expect(ids.slice(0, 2)).toContain(id);
      expect(corrections).toEqual([{ word, replacement }]);
    });

    test.each([
      ['snow board', ['board', 'named-board', 'boots', 'bag']],
      ['snowb', ['board', 'named-board', 'boots', 'bag']],
      ['18v', ['drill', 'saw']],
      ['18 volts', ['drill', 'saw']],
      ['10x20', ['frame']],
      ['10 × 20', ['frame']],
      ['1/2 inch', ['pipe']],
      ['750ml', ['port']],
      ['75 cl', ['port']],
      ["I'm looking for a radio", ['radio']],
      ['gray color', ['grey']],
      ['löffel', ['spoon']],
      ['loffel', ['spoon']],
      ['light', ['night', 'torch']],
    ])('%s finds %j', async (term, ids) => {
      expect((await find(term)).sort()).toEqual(ids.toSorted());
    });

    test.each(['qwzxv', 'qwzxv plorg', 'qwzxv for the plorg', 'table', 'QX-ARM205', '4006381333932', '159', 'sock5x'])(
      '%s finds nothing',
      async (term) => {
        expect(await search({ term })).toMatchObject({ ids: [], corrections: [], droppedWords: [] });
      },
    );

    test.each(['bread', 'clamp', 'rain', 'sweeter'])(
      '%s is a word, and no slip for one that the shop has',
      async (term) => {
        expect(await search({ term })).toMatchObject({ ids: [], corrections: [] });
      },
    );

    test('lets the least telling word go, and does not call it corrected', async () => {
      const { ids, droppedWords, corrections } = await search({ term: 'black dress for wedding' });
      expect([ids[0], ids.length]).toEqual(['black-dress', 3]);
      expect(droppedWords).toEqual(['black', 'wedding']);
      expect(corrections).toEqual([]);
    });

    test('keeps full matches first, and takes no partial one from a description', async () => {
      const { ids, droppedWords } = await search({ term: 'wool sweater' });
      expect(ids).toEqual(['sweater', 'cardigan']);
      expect(droppedWords).toEqual(['wool']);
    });

    test('does not fill a price order with partial matches, unless there is no other', async () => {
      expect(await search({ term: 'wool sweater', sort: 'PRICE_ASC' })).toMatchObject({
        ids: ['sweater'],
        droppedWords: [],
      });
      expect(await search({ term: 'cashmere sweater', sort: 'PRICE_ASC' })).toMatchObject({
        ids: ['cardigan', 'sweater'],
        droppedWords: ['cashmere'],
      });
    });

    test('lists what only mentions a kind of product last by relevance, and not at all by price', async () => {
      expect((await find('dress')).slice(3)).toEqual(['lamp']);
      expect((await find('dress', { sort: 'PRICE_ASC' })).sort()).toEqual(['black-dress', 'blue-dress', 'red-dress']);
      expect(await find('dress', { sort: 'PRICE_ASC', strictTerm: true })).toContain('lamp');
      expect(await find('silk', { sort: 'PRICE_ASC' })).toEqual(['lamp']);
    });

    test('reads the term alike under any filter, so that a count holds when it is ticked', async () => {
      expect(await find('wool sweater', { price: { max: 6000 } })).toEqual(['cardigan']);
    });

    test.each(['sweter', 'snowb', 'bathtub', 'löffel', 'black dress for wedding'])(
      '%s finds nothing in the strict reading',
      async (term) => {
        expect(await search({ term, strictTerm: true })).toMatchObject({ ids: [], corrections: [], droppedWords: [] });
      },
    );

    test("is corrected only to the words of the channel's own products", async () => {
      expect(await search({ term: 'zepelin' }, READING, {})).toMatchObject({ ids: ['secret'] });
      expect(await search({ term: 'zepelin' })).toMatchObject({ ids: [], corrections: [] });
      expect((await search({ term: 'sweters' })).corrections).not.toContainEqual({
        word: 'sweters',
        replacement: 'sweaters',
      });
    });

    test.each(['table', 'rain'])('%s is no part of an English word in a channel with German ones', async (term) => {
      expect((await search({ term }, READING, {})).ids).toEqual([]);
    });

    test.each([
      ['Haus', 'de'],
      ['topf', 'de'],
      ['cheval', 'fr'],
      ['dorée', 'fr'],
      ['camión', 'es'],
      ['tavolo', 'it'],
      ['pequeno', 'pt'],
      ['stoel', 'nl'],
    ])('%s finds its other forms in %s', async (term, id) => {
      expect(await search({ term, strictTerm: term !== 'topf' }, READING, {})).toMatchObject({
        ids: [id],
        corrections: [],
      });
    });
  });

  describe('the order by relevance', () => {
    test('puts the thing before its accessories, by its name or its type', async () => {
      expect((await find('snowboard')).slice(0, 2).sort()).toEqual(['board', 'named-board']);
      expect((await find('snowboard boots'))[0]).toBe('boots');
    });

    test('prefers words that stand together', async () => {
      expect((await find('olive oil')).slice(0, 2)).toEqual(['oil', 'scattered']);
      expect((await find('oil olive')).slice(0, 2)).toEqual(['scattered', 'oil']);
    });

    test('prefers the rarer of two words', async () => {
      expect((await find('wool acrylic rug')).indexOf('tub')).toBe(0);
    });

    test.each([
      ['Nova 8', 'nova'],
      ['nova 8+', 'nova-plus'],
      ['C# Primer', 'csharp'],
      ['c++', 'cpp'],
      ['QX-ARM204', 'valve'],
      ['0036000291452', 'valve'],
      ['036000291452', 'valve'],
    ])('gives for %s first %s', async (term, id) => {
      expect((await find(term))[0]).toBe(id);
    });

    test('scores a whole name 1, and a partial match below every full one', async () => {
      const { edges } = await search({ term: 'wool sweater' }, 'edges { score }');
      expect(edges.map(({ score }) => Math.round(score))).toEqual([1, 0]);
    });
  });

  test.each([
    ['wool sweter', 'NAME', ['Wool', 'Sweater']],
    ['creme brul', 'NAME', ['Crème', 'Brûlée']],
    ['drill 18v', 'NAME', ['Drill', '18-Volt']],
    ['löffel', 'NAME', ['Holzlöffel']],
    ['bathtub', 'NAME', ['Bath', 'Tub']],
    ['silk', 'DESCRIPTION', ['silk']],
    ['silk', 'NAME', []],
  ])('the highlights of %s in the %s are %j', async (term, field, parts) => {
    const { edges } = await search(
      { term },
      `edges { highlights(field: ${field}) { start end } node { text: ${field.toLowerCase()} } }`,
    );
    const [{ highlights, node }] = edges;
    expect(highlights.map(({ start, end }) => node.text.slice(start, end))).toEqual(parts);
  });

  test('a walk keeps its reading when a product with the misspelled word arrives', async () => {
    const first = await shop.search({ term: 'cardigan swetaer' }, { first: 1 }, READING);
    const whole = await shop.walk({ term: 'cardigan swetaer' });
    await shop.upsert([named('late', 'Swetaer')], 'late');
    await until(async () => (await shop.walk({ term: 'swetaer', strictTerm: true })).length === 1);
    const rest = await shop.search({ term: 'cardigan swetaer' }, { after: first.pageInfo.endCursor }, READING);
    expect([...idsOf(first), ...idsOf(rest)]).toEqual(whole);
    expect(rest.corrections).toEqual([{ word: 'swetaer', replacement: 'sweater' }]);
  });

  test('a kind of product that every description mentions finds only the products of that kind', async () => {
    const description = 'Buy it at The Ski Chalet.';
    const names = Array.from({ length: 104 }, (_, i) => (i < 3 ? `Racing Skis ${i}` : `Beanie ${i}`));
    await shop.upsert(
      names.map((name) => named(name, name, { description })),
      'chalet',
    );
    await until(async () => (await shop.walk({ term: 'chalet' }, 200)).length === names.length);
    expect((await shop.walk({ term: 'ski' })).sort()).toEqual(names.slice(0, 3));
  });

  test('the longest terms stay within what an engine takes', async () => {
    const words = CATALOG.flatMap(({ name }) => name.split(' '));
    const slips = words.map((word) => word.slice(0, 2) + word.slice(3));
    const codes = words.map((word, i) => `${word}${i}a${i}b${i}`);
    for (const term of [words, slips, codes])
      expect((await search({ term: term.join(' ') })).ids).toBeInstanceOf(Array);
  });
}
