import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ExactNumber } from '../../../../../platform/exactNumbers.ts';
import { HOUR, MINUTE, SECOND } from '../../../../../platform/time.ts';
import { orderedText } from '../../../../../subgraphs/catalog/model/fieldKeys.ts';
import { decodeRecord } from '../../../../../subgraphs/catalog/model/storedRecord.ts';
import { product } from '../../../../support/Client.ts';
import { recordingLogger } from '../../../../support/recordingLogger.ts';
import { SearchableOwner } from '../../../../support/SearchableOwner.ts';
import { shopsOfEachTest } from '../../../../support/Shop.ts';
import { until } from '../../../../support/until.ts';
import { describeSearchableFields } from './searching.ts';

const openShop = shopsOfEachTest();
const DOWN = { errors: [{ message: 'It is down.', extensions: { code: 'SERVICE_UNAVAILABLE' } }] };
const good = (shop) => shop.walk({ ranges: [{ field: 'rating', min: 4 }], sort: 'NAME_ASC' });
const fail = () => {
  throw new Error('No database.');
};

/** The products a, b and c, of which a is good. */
async function rated(options, fields = { rating: 'Float' }) {
  const shop = await openShop(options);
  const owner = new SearchableOwner(shop);
  owner.entities.set('shop:a', { rating: 5 }).set('shop:b', { rating: 1 });
  await shop.upsert([product('a'), product('b'), product('c'), product('draft', { published: false })]);
  await owner.publish(fields);
  const later = (ms) => ((shop.now += ms), owner.reader.poll());
  return { shop, owner, later };
}

describe('on SQLite', () => describeSearchableFields(openShop));

test('numbers keep their order as text', () => {
  const number = fc.double({ noNaN: true });
  fc.assert(fc.property(number, number, (a, b) => a < b === orderedText(a) < orderedText(b)));
});

test('a client learns the fields, and is told what is wrong with its input', async () => {
  const { shop } = await rated({}, { rating: 'Float', at: 'DateTime', staffPick: 'Boolean' });
  const readAt = new Date(shop.now).toISOString();
  expect((await shop.query('{ searchableFields { name type sortable facet readAt } }')).searchableFields).toEqual([
    { name: 'rating', type: 'NUMBER', sortable: true, facet: null, readAt },
    { name: 'at', type: 'DATE', sortable: true, facet: null, readAt },
    { name: 'staffPick', type: 'BOOLEAN', sortable: true, facet: 'staffpick', readAt },
  ]);
  for (const [input, field, message] of [
    [{ sortBy: { field: 'Ratng' } }, 'sortBy.field', 'Did you mean rating?'],
    [{ ranges: [{ field: 'ratings', min: 1 }] }, 'ranges.0.field', 'Did you mean rating?'],
    [{ ranges: [{ field: 'staffPick', min: 1 }] }, 'ranges.0.field', 'facetValueIds, as staffpick:true'],
    [{ ranges: [{ field: 'at', min: 1 }] }, 'ranges.0.min', 'is a date, so its bounds are from and to'],
    [{ ranges: [{ field: 'Weight', to: '2030-01-01T00:00:00Z' }] }, 'ranges.0.field', 'that is a date'],
    [{ ranges: [{ field: 'at', from: 'yesterday' }] }, 'ranges.0', 'ISO 8601'],
    [{ ranges: [{ field: 'rating', min: 2, max: 1 }] }, 'ranges.0', 'min is beyond max'],
    [{ ranges: [{ field: 'rating', min: 2, unit: 'kg' }] }, 'ranges.0.unit', 'Only an attribute'],
    [{ ranges: Array(21).fill({ field: 'rating' }) }, 'ranges', '20 at most'],
  ])
    expect(await shop.search(input)).toMatchObject({ field, message: expect.stringContaining(message) });
});

test('sortBy wins over the order that a sentence asks for', async () => {
  const { shop } = await rated();
  await shop.upsert(['a', 'b', 'c'].map((id, i) => product(id, { name: 'Kettle', price: 300 - i })));
  const input = { query: 'cheapest kettle', sortBy: { field: 'rating', direction: 'DESC' } };
  expect(await shop.walk(input, 2)).toEqual(['a', 'b', 'c']);
});

describe('reading', () => {
  test('takes new products at once, the rest on a schedule, and never a draft', async () => {
    const { shop, owner, later } = await rated({ config: { subgraphs: { '*': { searchableRefreshMinutes: 30 } } } });
    owner.entities.set('shop:b', { rating: 4 }).set('shop:new', { rating: 4 }).delete('shop:a');
    await shop.upsert([product('new')]);
    await later(29 * MINUTE);
    expect(await good(shop)).toEqual(['a', 'new']);
    await later(MINUTE);
    expect(await good(shop)).toEqual(['b', 'new']);
    expect(owner.calls.map((ids) => ids.join().replaceAll('shop:', ''))).toEqual(['a,b,c', 'new', 'a,b,c,new']);
  });

  test('goes in batches, by one gateway at a time, and puts a report before the rest', async () => {
    const shop = await openShop();
    await shop.upsert(Array.from({ length: 600 }, (_, i) => product(`p${1000 + i}`)));
    const owner = new SearchableOwner(shop);
    const other = owner.readerOf(shop);
    owner.intercept = async () => {
      if (owner.calls.length > 1) return;
      await owner.publish({ rating: 'Float' }, other);
      expect(await other.report('reviews', ['shop:p1599', 'shop:none'])).toBe(1);
    };
    await owner.publish({ rating: 'Float' });
    expect(owner.calls.map(({ length }) => length)).toEqual([250, 250, 101]);
    expect(owner.calls[1][0]).toBe('shop:p1599');
  });

  test('takes a product again that is reported while it is being read', async () => {
    const { shop, owner } = await rated();
    owner.intercept = async () => {
      owner.intercept = () => undefined;
      owner.entities.set('shop:b', { rating: 5 });
      await owner.reader.report('reviews', ['shop:b']);
    };
    await owner.change({ 'shop:b': { rating: 2 } });
    expect(await good(shop)).toEqual(['a', 'b']);
  });

  test('keeps the last values and the reports through an outage, and warns once', async () => {
    const { logger, lines } = recordingLogger();
    const { shop, owner, later } = await rated({ logger });
    owner.intercept = () => DOWN;
    await owner.change({ 'shop:b': { rating: 5 } });
    await later(2 * HOUR);
    await later(0);
    expect([await good(shop), owner.calls.length]).toEqual([['a'], 3]);
    expect(lines.filter(({ level }) => level === 'warn')).toMatchObject([
      { subgraph: 'reviews', reason: 'It is down.' },
    ]);
    owner.intercept = () => undefined;
    await later(8 * SECOND);
    expect(await good(shop)).toEqual(['a', 'b']);
  });

  test('keeps the value of a field that fails, takes the others, and tries again', async () => {
    const { shop, owner, later } = await rated({}, { rating: 'Float', tier: 'String' });
    await owner.change({ 'shop:a': { rating: fail, tier: 'gold' } });
    expect([await good(shop), await shop.walk({ facetValueIds: ['tier:gold'] })]).toEqual([['a'], ['a']]);
    owner.entities.set('shop:a', { rating: 2 });
    await later(5 * SECOND);
    expect(await good(shop)).toEqual([]);
  });

  test('gets past a product that fails the whole call, and gives up on it in the end', async () => {
    const { shop, owner, later } = await rated();
    owner.intercept = (ids) =>
      ids.includes('shop:a') ? { data: null, errors: [{ message: 'No.', path: ['_entities'] }] } : undefined;
    await owner.change({ 'shop:a': {}, 'shop:b': { rating: 4 }, 'shop:c': { rating: 4 } });
    expect(await good(shop)).toEqual(['a', 'b', 'c']);
    owner.calls = [];
    for (let minutes = 0; minutes < 55; minutes++) await later(MINUTE);
    expect(owner.calls).toEqual(Array(8).fill(['shop:a']));
  });

  test('counts a value that does not fit its type as missing, and rounds a long number', async () => {
    const { logger, lines } = recordingLogger();
    const { shop, owner } = await rated({ logger });
    const _entities = [{ rating: 'five' }, { rating: new ExactNumber('4.33333333333333333333') }];
    owner.intercept = () => ({ data: { _entities } });
    await owner.change({ 'shop:a': {}, 'shop:b': {} });
    expect(await good(shop)).toEqual(['b']);
    expect(lines.at(-1).reason).toBe('The rating of shop:a does not fit its type, or is too long.');
  });

  test('gives a field what it requires from the catalog, again when that changes', async () => {
    const { shop, owner } = await rated();
    const inputs = ['id', 'priceRange { min }'];
    owner.execute = async ({ variables }) => ({
      data: { _entities: variables.representations.map(({ priceRange }) => ({ rating: priceRange.min / 1000 })) },
    });
    await owner.reader.follow(
      [{ subgraph: 'reviews', name: 'rating', type: 'NUMBER', inputs }],
      [{ name: 'reviews' }],
      [],
    );
    await owner.reader.poll();
    await shop.upsert([product('c', { price: 4000 })]);
    await owner.reader.poll();
    expect(await good(shop)).toEqual(['c']);
  });
});

test('a gateway that starts while a subgraph cannot give its SDL leaves its fields alone', async () => {
  const { shop, owner } = await rated();
  const restarted = owner.readerOf(shop);
  await restarted.follow([], [], ['reviews']);
  await restarted.poll();
  expect(await good(shop)).toEqual(['a']);
});

test('a field that is removed and comes back, or changes its type, is read anew', async () => {
  const { shop, owner } = await rated();
  await shop.platform.jobs.work();
  await owner.publish({});
  await until(async () => decodeRecord((await shop.engine.records(['shop:b']))[0]).searchable.length === 0);
  await owner.publish({ rating: 'Float' });
  expect(await good(shop)).toEqual(['a']);
  await owner.publish({ rating: 'String' });
  expect(await shop.walk({ facetValueIds: ['rating:5'] })).toEqual(['a']);
});

test('a backup carries the fields and their values', async () => {
  const { shop: source } = await rated();
  const entries = [];
  for await (const entry of source.catalog.backup()) entries.push(JSON.parse(JSON.stringify(entry)));
  const shop = await openShop();
  await shop.catalog.restore(entries);
  await shop.admin('mutation { reconcile { products } reopenUnknown { products } }');
  expect(await good(shop)).toEqual(['a']);
});
