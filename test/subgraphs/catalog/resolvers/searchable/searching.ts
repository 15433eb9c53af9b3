import { expect, test } from '@jest/globals';
import { decodeRecord } from '../../../../../subgraphs/catalog/model/storedRecord.ts';
import { idsOf, product } from '../../../../support/Client.ts';
import { SearchableOwner } from '../../../../support/SearchableOwner.ts';
import { until } from '../../../../support/until.ts';
import { withHeaders } from '../../../../support/withHeaders.ts';

const FIELDS = { rating: 'Float', reviewedAt: 'DateTime', staffPick: 'Boolean', tier: 'String' };
const VALUES = {
  a: { rating: 4.5, reviewedAt: '2030-01-02T00:00:00Z', staffPick: true, tier: 'Gold' },
  b: { rating: -1.5, reviewedAt: '1969-12-31', staffPick: false, tier: 'bronze' },
  c: { rating: 4, reviewedAt: '2030-01-02T00:30:00+01:00', staffPick: true, tier: 'Émail' },
  d: { rating: 1e21 },
  e: { rating: 0, tier: 'Gold' },
};
const FACETS = 'facets { code name values { facetValue { id name } count } }';

/** `openShop` opens one on the engine under test. */
export function describeSearchableFields(openShop) {
  async function reviewed(options) {
    const shop = await openShop(options);
    const owner = new SearchableOwner(shop);
    for (const [id, entity] of Object.entries(VALUES)) owner.entities.set(`shop:${id}`, entity);
    await shop.upsert([...'abcdexy'].map((id, i) => product(id, { price: 100 * (i + 1), popularity: i })));
    await owner.publish(FIELDS);
    return { shop, owner };
  }
  const by = (field, direction) => ({ sortBy: { field, direction } });
  const within = (shop, ...ranges) => shop.walk({ ranges, sort: 'NAME_ASC' }).then((ids) => ids.join(''));

  test('a subgraph’s fields filter, sort with missing values last, and are facets', async () => {
    const { shop } = await reviewed();
    expect(await within(shop, { field: 'rating', min: 4 })).toBe('acd');
    expect(await within(shop, { field: 'rating', min: -0, max: 4.5 })).toBe('ace');
    expect(await within(shop, { field: 'rating', max: -0.1 })).toBe('b');
    expect(await within(shop, { field: 'rating' })).toBe('abcdexy');
    expect(await within(shop, { field: 'reviewedAt', from: '2030-01-01T23:30:00Z' })).toBe('ac');
    expect(await within(shop, { field: 'reviewedAt', to: '2030-01-01T23:59:59Z' }, { field: 'rating', min: 0 })).toBe(
      'c',
    );

    // Those without a value come by their popularity.
    const orders = { rating: ['becadyx', 'dacebyx'], reviewedAt: ['bcayxed', 'acbyxed'], tier: ['bcaeyxd', 'eacbyxd'] };
    for (const [field, [ascending, descending]] of Object.entries(orders)) {
      expect((await shop.walk(by(field), 2)).join('')).toBe(ascending);
      expect((await shop.walk(by(field, 'DESC'), 5)).join('')).toBe(descending);
    }
    expect(idsOf(await shop.search(by('rating', 'DESC'), { last: 3 })).join('')).toBe('byx');
    expect(await shop.walk({ ...by('rating', 'DESC'), price: { min: 200, max: 600 }, sort: 'NEWEST' })).toEqual([
      ...'dcebx',
    ]);
    const { searchPage } = await shop.query(
      '{ searchPage(input: { sortBy: { field: "rating" } }, page: 2, pageSize: 4) { ... on ProductPage { items { name } total } } }',
    );
    expect(searchPage).toEqual({ items: [...'dyx'].map((name) => ({ name })), total: 7 });

    const page = await shop.search(
      { ranges: [{ field: 'rating', max: 4.5 }], facetValueIds: ['staffPick:true'] },
      {},
      `totalCount ${FACETS}`,
    );
    expect(page.totalCount).toBe(2);
    expect(page.facets.find(({ code }) => code === 'staffpick')).toEqual({
      code: 'staffpick',
      name: 'Staff pick',
      values: [
        { facetValue: { id: 'staffpick:true', name: 'true' }, count: 2 },
        { facetValue: { id: 'staffpick:false', name: 'false' }, count: 1 },
      ],
    });
    expect(await shop.walk({ facetValueIds: ['tier:gold'], sort: 'NAME_ASC' })).toEqual(['a', 'e']);
    expect(await shop.walk({ term: 'true' })).toEqual([]);
  });

  test('a walk keeps its matches and their order, though values come, change and go under it', async () => {
    const { shop, owner } = await reviewed();
    const inputs = [by('rating', 'DESC'), { ...by('rating'), ranges: [{ field: 'rating', min: 0 }] }];
    const firsts = await Promise.all(inputs.map((input) => shop.search(input, { first: 2 })));
    await owner.change({ 'shop:d': {}, 'shop:a': { rating: -9 }, 'shop:b': { rating: 3 }, 'shop:x': { rating: 5 } });
    const walks = firsts.map(async (page, i) =>
      [...idsOf(page), ...(await shop.walk(inputs[i], 2, page.pageInfo.endCursor))].join(''),
    );
    expect(await Promise.all(walks)).toEqual(['dacebyx', 'ecad']);
    expect((await shop.walk(inputs[0])).join('')).toBe('xcbeayd');
  });

  test('values outlast a rewrite of the product, and go with their field', async () => {
    const { shop, owner } = await reviewed();
    await shop.upsert([product('a', { name: 'a2', price: 5 })]);
    expect(await within(shop, { field: 'rating', min: 4.5, max: 4.5 })).toBe('a');

    const codes = async () => (await shop.search({}, {}, FACETS)).facets.map(({ code }) => code);
    await shop.platform.jobs.work();
    await owner.publish({ staffPick: 'Boolean' });
    expect(await shop.search(by('rating'))).toMatchObject({ field: 'sortBy.field' });
    await until(async () => (await codes()).join() === 'staffpick');
    await owner.publish({});
    await until(async () => (await codes()).length === 0);
    expect(decodeRecord((await shop.engine.records(['shop:a']))[0]).searchable).toEqual([]);
  });

  test('numeric attributes work in ranges, in their units, and custom fields and other channels’ do not', async () => {
    const shop = await openShop({ config: { channels: [{ id: 'north', storeIds: ['shop'] }] } });
    const having = (id, attributes, more) =>
      product(id, { attributes: Object.entries(attributes).map(([name, value]) => ({ name, value })), ...more });
    const customFields = [{ name: 'Cost', value: '12', public: false }];
    await shop.upsert([
      having('a', { Weight: '1.1 kg', Power: '1,200 W', 'Min temp': '-5', Fabric: '100% cotton' }, { customFields }),
      having('b', { weight: '500g', Power: '750W', 'Min temp': '2,5' }),
      having('c', { Weight: '3 lbs', Power: 'high' }),
      having('d', { Weight: '7' }),
      having('draft', { Secret: '1' }, { published: false }),
    ]);
    await shop.upsert([having('e', { Volume: '2 l' })], 'south');

    expect(await within(shop, { field: 'power', min: 1000 })).toBe('a');
    expect(await within(shop, { field: 'min-temp', min: -5, max: 2.4 })).toBe('a');
    expect(await within(shop, { field: 'Weight', min: 500, max: 1100, unit: 'g' })).toBe('ab');
    expect(await within(shop, { field: 'Weight', min: 1.1, unit: 'KG' })).toBe('ac');
    expect(await within(shop, { field: 'Weight', min: 1, unit: '' })).toBe('d');
    expect(await within(shop, { field: 'Volume', min: 2 })).toBe('e');
    expect(await shop.search({ ranges: [{ field: 'Weight', min: 1 }] })).toMatchObject({
      field: 'ranges.0.unit',
      message: 'The values of "weight" have the unit "", "g", "kg" and "lb", so say which one is meant.',
    });
    expect((await shop.search({ ranges: [{ field: 'Power', min: 1, unit: 'cm' }] })).message).toContain(
      'none converts to "cm"',
    );

    const north = withHeaders(shop, { 'x-channel': 'north' });
    for (const field of ['Cost', 'Secret', 'Volume', 'Fabric', 'Nothing']) {
      expect((await north.search({ ranges: [{ field, min: 0 }] })).message).toBe(
        `There is no field "${field}" or numeric attribute to filter by. The query searchableFields lists what there is.`,
      );
    }
    const { searchableFields } = await north.query('{ searchableFields { name units sortable } }');
    expect(searchableFields.map(({ name }) => name)).toEqual(['min-temp', 'power', 'weight']);
    expect(searchableFields[1]).toEqual({ name: 'power', units: ['w'], sortable: false });

    const input = { ranges: [{ field: 'Power', min: 1 }], sort: 'NAME_ASC' };
    const { pageInfo } = await shop.search(input, { first: 1 });
    await shop.upsert([having('f', { Power: '2 hp' })]);
    expect(await shop.walk(input, 1, pageInfo.endCursor)).toEqual(['b']);
  });
}
