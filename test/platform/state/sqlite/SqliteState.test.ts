import { afterAll, describe, expect, test } from '@jest/globals';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Records } from '../../../../platform/records/Records.ts';
import { Table } from '../../../../platform/records/Table.ts';
import { Database } from '../../../../platform/sqlite.ts';
import { Bitmap } from '../../../../platform/state/Bitmap.ts';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { fieldBatches } from '../../../../platform/state/State.ts';
import { stateConformance } from '../stateConformance.ts';

const folder = mkdtempSync(join(tmpdir(), 'storeweave-state-'));
afterAll(() => rmSync(folder, { recursive: true }));

describe('as a State', () => stateConformance(() => new SqliteState(':memory:', Date.now)));

test('data and bitmap versions are there when the file is opened again', async () => {
  const path = join(folder, 'again.db');
  const before = new SqliteState(path, Date.now);
  await before.space('a').commit([{ op: 'setBits', key: 'k', on: [5], off: [] }]);
  const held = Bitmap.EMPTY.apply((await before.space('a').bitmap('k'))!);
  await before.close();

  const after = new SqliteState(path, Date.now);
  expect(await after.space('a').bitmap('k', held.version)).toEqual({ version: held.version, whole: false, chunks: [] });
  await after.close();
});

test('what was deleted cannot be read from the file', async () => {
  const path = join(folder, 'erased.db');
  const state = new SqliteState(path, Date.now);
  const records = new Records(state.space('a'), Date.now);
  const table = new Table<string>('contacts');
  const ids = Array.from({ length: 100 }, (_, at) => `${at}`);
  await records.transact((all) => ids.forEach((id) => all.put(table, id, 'ada@example.com '.repeat(Number(id) + 1))));
  await records.transact((all) => ids.forEach((id) => all.delete(table, id)));
  await state.close();
  expect(readFileSync(path).includes('ada@')).toBe(false);
});

test('the file stops growing under keys that are abandoned to expire', async () => {
  let now = 1;
  const path = join(folder, 'bounded.db');
  const items = Array.from({ length: 2000 }, (_, at) => `product-${at}`);
  const sizeAfter = async (rounds: number) => {
    const state = new SqliteState(path, () => now);
    for (let round = 0; round < rounds; round++, now += 10) {
      await state.space('a').increment(`client-${now}`, 1, 50);
      await state.space('a').commit([
        { op: 'append', key: `list-${now}`, items },
        { op: 'expire', key: `list-${now}`, ttlMs: 50 },
      ]);
    }
    await state.close();
    return statSync(path).size;
  };
  const settled = await sizeAfter(20);
  expect(await sizeAfter(100)).toBeLessThan(1.5 * settled);
});

test('a large key is gone at once, and its rows are removed by later writes', async () => {
  let now = 1;
  const path = join(folder, 'large.db');
  const state = new SqliteState(path, () => now);
  const space = state.space('a');
  const file = new Database(path, { readonly: true });
  const rows = () => file.prepare('SELECT count(*) FROM fields').pluck().get();
  await space.commit([{ op: 'setFields', key: 'k', fields: Array.from({ length: 5000 }, (_, at) => [`${at}`, 'v']) }]);

  await space.commit([{ op: 'delete', key: 'k' }]);
  expect(await space.scanFields('k')).toEqual({ fields: [] });
  expect(rows()).toBeGreaterThan(4000);
  for (let write = 0; write < 20; write++, now += 1000) await space.increment('other', 1);
  expect(rows()).toBe(0);
  file.close();
  await state.close();
});

test('a long pass over fields lets other work in before it ends', async () => {
  const state = new SqliteState(':memory:', Date.now);
  const space = state.space('a');
  await space.commit([{ op: 'setFields', key: 'k', fields: Array.from({ length: 5000 }, (_, at) => [`${at}`, '']) }]);
  let read = 0;
  const readByThen = new Promise((resolve) => setImmediate(() => resolve(read)));
  for await (const batch of fieldBatches(space, 'k')) read += batch.length;
  expect(read).toBe(5000);
  expect(await readByThen).toBeLessThan(5000);
  await state.close();
});
