import { beforeEach, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { CappedTable } from '../../../platform/records/CappedTable.ts';
import { Queue } from '../../../platform/records/Queue.ts';
import { Quota } from '../../../platform/records/Quota.ts';
import { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import { StoredFormat } from '../../../platform/state/StoredFormat.ts';
import { HOUR, MINUTE } from '../../../platform/time.ts';

const orders = new Table('orders', {
  indexes: { state: ({ state, at }) => (state === undefined ? [] : [[state, at]]) },
  expiresAt: ({ until }) => until,
  ownerOf: ({ client }) => client,
});
const idsOf = ({ rows }) => rows.map(([id]) => id);

/** What the record layer must do on every `State`. `spaceOf` gives a space that is empty at the start of each test. */
export function recordsConformance(spaceOf) {
  let now, records;
  beforeEach(() => {
    now = 1000;
    records = new Records(spaceOf(), () => now);
  });
  const put = (rows, table = orders) =>
    records.transact((transaction) => {
      for (const [id, row] of Object.entries(rows)) transaction.put(table, id, row);
    });

  describe('a transaction', () => {
    test('loses no update among parallel writers', async () => {
      const add = async (transaction) => {
        const { count = 0 } = (await transaction.get(orders, 'a')) ?? {};
        transaction.put(orders, 'a', { count: count + 1 });
      };
      await Promise.all(Array.from({ length: 30 }, () => records.transact(add)));
      expect(await records.get(orders, 'a')).toEqual({ count: 30 });
      expect(await records.usage(orders)).toEqual({ rows: 1, size: '{"count":30}'.length });
    });

    test('sees its own writes, and leaves nothing where it throws', async () => {
      const work = async (transaction) => {
        transaction.put(orders, 'a', { state: 'paid', at: 1 });
        throw new Error((await transaction.get(orders, 'a')).state);
      };
      await expect(records.transact(work)).rejects.toThrow('paid');
      expect(await records.get(orders, 'a')).toBeUndefined();
    });

    test('writes what was changed in an edited map, and names only those ids', async () => {
      await put({ a: { n: 1 }, b: { n: 1 }, c: { n: 1 } });
      let changed;
      await records.transact(async (transaction) => {
        const rows = await transaction.edit(orders, ['a', 'b', 'c', 'd'], (ids) => (changed = ids));
        rows.get('a').n++;
        rows.delete('c');
        rows.set('d', { n: 4 });
      });
      expect(changed).toEqual(['a', 'c', 'd']);
      expect(await records.getMany(orders, ['a', 'b', 'c', 'd'])).toEqual([{ n: 2 }, { n: 1 }, undefined, { n: 4 }]);
    });
  });

  describe('an index', () => {
    test('lists any keys and ids in order, page by page and both ways', async () => {
      const text = fc.string({
        unit: fc.constantFrom('\0', '\x01', '\x02', '0', '1', 'a', 'z', 'é', '🍣'),
        maxLength: 3,
      });
      const row = fc.record({ state: text, at: fc.oneof(fc.integer({ min: -2, max: 2 }), fc.maxSafeInteger()) });
      const bytes = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
      const property = fc.asyncProperty(fc.dictionary(text, row), fc.boolean(), async (rows, descending) => {
        await records.drop(orders);
        await put(rows);
        const sorted = Object.entries(rows).sort(
          ([i, a], [j, b]) => bytes(a.state, b.state) || a.at - b.at || bytes(i, j),
        );
        const walked = [];
        for await (const page of records.walk(orders, 'state', { limit: 2, descending })) walked.push(...page);
        expect(walked).toEqual(descending ? sorted.toReversed() : sorted);
      });
      await fc.assert(property, { numRuns: 30 });
    });

    test('follows changes, and keeps to a prefix and a range', async () => {
      await put({ a: { state: 'paid', at: 1 }, b: { state: 'paid', at: 2 }, c: { state: 'paid', at: 3 } });
      await put({ a: { state: 'paid out', at: 2 }, d: { state: 'paid', at: 4 }, e: {} });
      const range = { prefix: ['paid'], from: 2, to: 4 };
      expect(idsOf(await records.list(orders, 'state', { ...range, limit: 9 }))).toEqual(['b', 'c']);
      expect(await records.count(orders, 'state', { prefix: ['paid'] })).toBe(3);
      expect(await records.count(orders, 'state')).toBe(4);
    });

    test('does not let a cursor lead out of the range', async () => {
      await put({
        a: { state: 'a', at: 1 },
        b: { state: 'a', at: 2 },
        c: { state: 'b', at: 1 },
        d: { state: 'b', at: 2 },
      });
      const listFrom = async (other, prefix, descending) => {
        const { cursor } = await records.list(orders, 'state', { prefix: [other], limit: 1, descending });
        return idsOf(await records.list(orders, 'state', { prefix: [prefix], limit: 9, after: cursor, descending }));
      };
      expect(await listFrom('a', 'b', false)).toEqual(['c', 'd']);
      expect(await listFrom('b', 'a', true)).toEqual(['b', 'a']);
    });

    test('can be built for rows that were written without it', async () => {
      await put({ a: { state: 'paid', at: 2, client: 'x' }, b: { state: 'paid', at: 1 } }, new Table('orders'));
      await records.reindex(orders);
      await records.reindex(orders);
      expect(idsOf(await records.list(orders, 'state', { limit: 9 }))).toEqual(['b', 'a']);
      expect(await records.usage(orders, 'x')).toMatchObject({ rows: 1 });
    });
  });

  test('an expired row reads as missing, and a sweep frees its usage', async () => {
    const many = Object.fromEntries(Array.from({ length: 1200 }, (_, at) => [at, { until: 2000, client: 'x' }]));
    await put({ ...many, renewed: { until: 2000 }, lasting: {} });
    await put({ renewed: { until: 2001 } });
    now = 2000;
    expect(await records.getMany(orders, ['0', 'renewed'])).toEqual([undefined, { until: 2001 }]);
    await records.sweep(orders);
    expect(await records.usage(orders)).toMatchObject({ rows: 2 });
    expect(await records.usage(orders, 'x')).toEqual({ rows: 0, size: 0 });
  });

  test('the largest owners come first', async () => {
    await put({ a: { client: '*' }, b: { client: '*' }, c: { client: 'y', note: 'long'.repeat(20) }, d: {} });
    expect(await records.largestOwners(orders, 'rows', 9)).toEqual([
      ['*', 2],
      ['y', 1],
    ]);
    expect(await records.largestOwners(orders, 'size', 1)).toEqual([['y', 104]]);
  });

  test('at a cap the client that holds the most loses its oldest row, and a row with no client stays', async () => {
    const table = new CappedTable('capped', {
      expiresAt: (row) => row.until,
      clientOf: (row) => row.client,
      sizeOf: (row) => row.size,
    });
    const caps = { measure: 'size', perClient: 10, total: 14 };
    const add = async (id, client, size) => {
      await put({ [id]: { client, size, until: now++ + HOUR } }, table);
      await table.trim(records, client, caps, undefined, id);
      return (await records.space.scanFields(table.key)).fields
        .map(([kept]) => kept)
        .sort()
        .join('');
    };
    await add('a', undefined, 99);
    await add('b', 'light', 2);
    await add('c', 'heavy', 4);
    await add('d', 'heavy', 4);
    expect(await add('e', 'heavy', 4)).toBe('abde');
    expect(await add('f', 'new', 5)).toBe('abef');
    expect(await add('g', 'large', 8)).toBe('abeg');
  });

  test('a queue keeps its order at any length, and its size follows removals', async () => {
    const queue = new Queue(records, 'queue');
    const items = Array.from({ length: 2500 }, (_, at) => at);
    for (const some of [items.slice(0, 9), items.slice(9)]) await records.transact((tx) => queue.push(tx, some));
    const taken = [];
    for (let page; (page = await queue.peek(700)).rows.length > 0;) {
      expect((await queue.size()).rows).toBe(items.length - taken.length);
      taken.push(...page.rows.map(([, item]) => item));
      await records.transact((transaction) => queue.remove(transaction, idsOf(page)));
    }
    expect(taken).toEqual(items);
    expect(await queue.size()).toEqual({ rows: 0, size: 0 });
  });

  test('a migration runs once, and again after it has failed', async () => {
    await new StoredFormat('test', 1).claim(records.space);
    const format = new StoredFormat('test', 2);
    await expect(format.claim(records.space, () => Promise.reject(new Error('cut off')))).rejects.toThrow('cut off');
    const found = [];
    await Promise.all([1, 2].map(() => format.claim(records.space, async (version) => void found.push(version))));
    expect(found).toEqual([1]);
    await expect(new StoredFormat('test', 1).claim(records.space)).rejects.toThrow('has format 2');
  });

  describe('a quota', () => {
    const quotaOf = (limit, space = records.space) =>
      new Quota(space, () => now, { name: 'q', limit, windowMs: MINUTE });

    test('never gives out more than its limit over all instances, and at most 1% less for each', async () => {
      const instances = [quotaOf(1000), quotaOf(1000)];
      const waits = await Promise.all(Array.from({ length: 1200 }, (_, at) => instances[at % 2].take('x')));
      const admitted = waits.filter((wait) => wait === undefined).length;
      expect(admitted).toBeLessThanOrEqual(1000);
      expect(admitted).toBeGreaterThanOrEqual(980);
      expect(await instances[0].take('y')).toBeUndefined();
    });

    test('takes nothing for what it refuses, and takes back what did not count', async () => {
      const quota = quotaOf(10);
      expect(await quota.take('x', 7)).toBeUndefined();
      expect(await quota.take('x', 4)).toBeGreaterThan(0);
      expect(await quota.take('x', 3)).toBeUndefined();
      expect(await quota.take('x')).toBeGreaterThan(0);
      await quota.giveBack('x');
      expect(await quota.take('x')).toBeUndefined();
    });

    test('makes no one wait longer than a window after the clock has stepped back', async () => {
      await records.space.increment('quota:q:x', 1, HOUR);
      const quota = quotaOf(1);
      expect(await quota.take('x')).toBeLessThanOrEqual(60);
      now -= HOUR;
      expect(await quota.take('x')).toBeLessThanOrEqual(60);
    });
  });
}
