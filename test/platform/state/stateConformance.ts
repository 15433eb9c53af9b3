import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import type { Space, State } from '../../../platform/state/State.ts';
import { withLock } from '../../../platform/state/withLock.ts';
import { until } from '../../support/until.ts';
import { recordsConformance } from '../records/recordsConformance.ts';
import { bitmapConformance } from './bitmapConformance.ts';

const numbered = (count: number) => Array.from({ length: count }, (_, at) => String(at));

/** What every `State` must do. `open` gives an empty one that runs on the real clock. */
export function stateConformance(open: () => State | Promise<State>) {
  let state: State;
  let space: Space;
  beforeEach(async () => {
    state = await open();
    space = state.space('a');
  });
  afterEach(() => state.close());

  describe('values', () => {
    test('any text comes back as it went in, and the empty one is not null', async () => {
      const texts = ['', 'null', '007', 'a\0b', '{x}', '寿司 🍣', '\r\n*1', 'x'.repeat(1_000_000)];
      const key = (text: string) => text.slice(0, 20);
      await space.commit(texts.map((value) => ({ op: 'set', key: key(value), value })));
      expect(await Promise.all(texts.map((text) => space.get(key(text))))).toEqual(texts);
      expect(await space.get('other')).toBeNull();
    });

    test('spaces do not see each other', async () => {
      const names = ['a', 'b', 'c', 'a:b'];
      for (const name of names) await state.space(name).commit([{ op: 'set', key: 'k', value: name }]);
      expect(await Promise.all(names.map((name) => state.space(name).get('k')))).toEqual(names);
      expect(await space.get('b:k')).toBeNull();
    });

    test('every kind of key expires, and starts empty afterwards', async () => {
      await space.commit([
        { op: 'set', key: 'kept', value: 'old', ttlMs: 30 },
        { op: 'set', key: 'kept', value: 'new' },
        { op: 'setFields', key: 'fields', fields: [['a', '1']] },
        { op: 'append', key: 'list', items: ['a'] },
        { op: 'setBits', key: 'bits', on: [1], off: [] },
        ...['fields', 'list', 'bits', 'absent'].map((key) => ({ op: 'expire' as const, key, ttlMs: 30 })),
        {
          op: 'setFields',
          key: 'fields',
          fields: [
            ['a', null],
            ['b', '2'],
          ],
        },
        { op: 'append', key: 'list', items: ['b'] },
        { op: 'set', key: 'value', value: 'v', ttlMs: 50.5 },
      ]);
      await until(async () => (await space.get('value')) === null);
      expect(await space.fields('fields', ['b'])).toEqual([null]);
      expect(await space.bitmap('bits')).toBeNull();
      expect(await space.get('kept')).toBe('new');
      await space.commit([{ op: 'append', key: 'list', items: ['c'] }]);
      expect(await space.range('list', 0, 9)).toEqual(['c']);
    });

    test('a time to live that has run out removes the value', async () => {
      await space.commit([{ op: 'set', key: 'k', value: 'v', ttlMs: -5 }]);
      expect(await space.get('k')).toBeNull();
    });
  });

  describe('fields', () => {
    test('each of many is read in its place, and can fail a commit', async () => {
      const names = Array.from({ length: 60 }, (_, at) => `\0${at}`);
      const values = names.map((_, at) => (at % 3 === 0 ? null : `v${at}`));
      await space.commit([{ op: 'setFields', key: 'k', fields: names.map((name, at) => [name, values[at]]) }]);
      const commitWithWrong = (wrong: number) =>
        space.commit(
          [{ op: 'set', key: 'other', value: '1' }],
          names.map((field, at) => ({ key: 'k', field, value: at === wrong ? 'other' : values[at] })),
        );

      expect(await space.fields('k', names)).toEqual(values);
      expect(await Promise.all([0, 31, 59, -1].map(commitWithWrong))).toEqual([false, false, false, true]);
    });

    test('the last write to a field wins, and null removes it', async () => {
      await space.commit([
        {
          op: 'setFields',
          key: 'k',
          fields: [
            ['a', '1'],
            ['b', null],
            ['b', ''],
            ['a', null],
          ],
        },
      ]);
      expect(await space.fields('k', ['b', 'a', 'b'])).toEqual(['', null, '']);
      expect(await space.fields('k', [])).toEqual([]);
    });

    test('a key goes with its last field, so it can be used for another kind', async () => {
      await space.commit([{ op: 'setFields', key: 'k', fields: [['a', '1']] }]);
      await space.commit([{ op: 'setFields', key: 'k', fields: [['a', null]] }]);
      expect(await space.get('k')).toBeNull();
      expect(await space.scanFields('k')).toEqual({ fields: [] });
    });

    test('150,000 are written and read in one call each', async () => {
      const names = numbered(150_000);
      await space.commit([{ op: 'setFields', key: 'k', fields: names.map((name) => [name, name]) }]);
      expect((await space.fields('k', names)).join()).toBe(names.join());
    });

    test('a scan meets every field that stays, while others come and go', async () => {
      const names = ['', ...numbered(5000)];
      await space.commit([{ op: 'setFields', key: 'k', fields: names.map((name) => [name, 'stays']) }]);
      const seen = new Set();
      let batches = 0;
      let cursor;
      do {
        const batch = await space.scanFields('k', cursor);
        for (const [name, value] of batch.fields) if (value === 'stays') seen.add(name);
        const value = batches++ % 2 ? null : 'goes';
        await space.commit([{ op: 'setFields', key: 'k', fields: numbered(300).map((at) => [`${at}x`, value]) }]);
        cursor = batch.cursor;
      } while (cursor !== undefined);
      expect([...seen].sort()).toEqual(names.sort());
      expect(batches).toBeGreaterThan(1);
    });
  });

  test('a list keeps its order up to 100,000 items', async () => {
    await space.commit([{ op: 'append', key: 'k', items: [] }]);
    await space.commit([{ op: 'append', key: 'k', items: numbered(99_999) }]);
    await space.commit([{ op: 'append', key: 'k', items: ['last'] }]);
    expect(await space.range('k', 999, 3)).toEqual(['999', '1000', '1001']);
    expect(await space.range('k', 99_998, 5)).toEqual(['99998', 'last']);
    expect(await space.range('k', 0, 0)).toEqual([]);
    expect(await space.range('k', 100_000, 5)).toEqual([]);
  });

  describe('counters', () => {
    test('concurrent increments each get their own value', async () => {
      const results = await Promise.all(numbered(50).map(() => space.increment('k', 2)));
      expect(new Set(results.map(({ value }) => value)).size).toBe(50);
      expect(await space.increment('k', -101, 1000)).toEqual({ value: -1, expiresInMs: null });
      expect(await space.get('k')).toBe('-1');
    });

    test('the time to live counts from the first increment', async () => {
      await space.increment('k', 1, 60_000);
      const { expiresInMs } = await space.increment('k', 1, 600_000);
      expect(expiresInMs).toBeGreaterThan(0);
      expect(expiresInMs).toBeLessThanOrEqual(60_000);
      await space.increment('short', 5, 20);
      expect(await until(async () => (await space.increment('short', 0, 20)).value === 0)).toBe(true);
    });

    test('a counter or lease never has longer left than it was given, as it would once the clock steps back', async () => {
      await space.increment('k', 1, 3_660_000);
      expect((await space.increment('k', 1, 60_000)).expiresInMs).toBeLessThanOrEqual(60_000);
      await space.commit([
        { op: 'set', key: 'lock:orphan', value: 'dead', ttlMs: 3_600_000 },
        { op: 'set', key: 'lasting', value: '1' },
        { op: 'limitTtl', key: 'lasting', ttlMs: 1 },
      ]);
      expect(await withLock(space, 'orphan', () => space.get('lasting'), { leaseMs: 50, waitMs: 20_000 })).toBe('1');
    });

    test('only whole numbers are counted', async () => {
      await space.commit([{ op: 'set', key: 'k', value: 'text' }]);
      await expect(space.increment('k', 1)).rejects.toThrow('not an integer');
      await expect(space.increment('n', 0.5)).rejects.toThrow('whole numbers');
    });
  });

  describe('commits', () => {
    test.each([
      [{ key: 'value', value: '' }, true],
      [{ key: 'value', value: null }, false],
      [{ key: 'none', value: null }, true],
      [{ key: 'none', value: '' }, false],
      [{ key: 'fields', field: 'a', value: '1' }, true],
      [{ key: 'fields', field: 'a', value: '1.0' }, false],
      [{ key: 'fields', field: 'b', value: null }, true],
      [{ key: 'none', field: 'a', value: '1' }, false],
    ])('under %j the writes apply: %s', async (condition, holds) => {
      await space.commit([
        { op: 'set', key: 'value', value: '' },
        { op: 'setFields', key: 'fields', fields: [['a', '1']] },
      ]);
      expect(await space.commit([{ op: 'set', key: 'k', value: 'v' }], [condition])).toBe(holds);
      expect(await space.get('k')).toBe(holds ? 'v' : null);
    });

    test('of many who race for a key, one wins', async () => {
      const race = (value: string) => space.commit([{ op: 'set', key: 'k', value }], [{ key: 'k', value: null }]);
      expect((await Promise.all(numbered(20).map(race))).filter(Boolean)).toHaveLength(1);
    });

    test('10,000 writes stand or fall with the last of 10,000 conditions', async () => {
      const writes = numbered(10_000).map((key) => ({ op: 'set' as const, key, value: key }));
      const conditions = writes.map(({ key }) => ({ key, value: null }));
      expect(await space.commit(writes, [...conditions, { key: 'none', value: 'x' }])).toBe(false);
      expect(await space.commit(writes, conditions)).toBe(true);
      expect(await space.get('9999')).toBe('9999');
      expect(await space.commit([])).toBe(true);
    });

    test('writes apply in order, even where a key changes its kind', async () => {
      await space.commit([
        { op: 'append', key: 'k', items: ['a'] },
        { op: 'delete', key: 'k' },
        { op: 'setFields', key: 'k', fields: [['a', '1']] },
        { op: 'set', key: 'k', value: 'v' },
      ]);
      expect(await space.get('k')).toBe('v');
    });

    test.each([
      [{ op: 'append', key: 'k', items: ['a'] }, 'wrong kind'],
      [{ op: 'setBits', key: 'bits', on: [-1], off: [] }, 'whole numbers'],
      [{ op: 'expire', key: 'k', ttlMs: NaN }, 'finite'],
    ] as const)('the bad write %j takes the others back', async (write, message) => {
      await expect(space.commit([{ op: 'set', key: 'k', value: 'v' }, write])).rejects.toThrow(message);
      expect(await space.get('k')).toBeNull();
    });
  });

  describe('bitmaps', () => bitmapConformance(() => space));
  describe('records', () => recordsConformance(() => space));

  test('a message reaches each subscriber of its topic once, even past one that throws', async () => {
    const heard: string[] = [];
    await state.subscribe('news', () => {
      throw new Error('A faulty subscriber');
    });
    await Promise.all(['x', 'y'].map((name) => state.subscribe('news', (text) => heard.push(name + text))));
    await state.subscribe('other', (text) => heard.push(`other${text}`));
    await state.publish('news', '1');
    await until(() => heard.length >= 2);
    await state.publish('other', '2');
    await until(() => heard.includes('other2'));
    expect(heard).toEqual(['x1', 'y1', 'other2']);
  });

  test('closing lets a call under way finish, and later ones are unavailable', async () => {
    await state.ping();
    const call = space.increment('k', 1);
    await state.close();
    expect((await call).value).toBe(1);
    await expect(state.ping()).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
    await expect(space.get('k')).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
  });
}
