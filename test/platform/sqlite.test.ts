import { afterAll, expect, test } from '@jest/globals';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Database, openDatabase } from '../../platform/sqlite.ts';
import { until } from '../support/until.ts';

const folder = mkdtempSync(join(tmpdir(), 'storeweave-sqlite-'));
afterAll(() => rmSync(folder, { recursive: true }));

const first = 'CREATE TABLE t (a); INSERT INTO t VALUES (1)';
const second = 'ALTER TABLE t ADD b DEFAULT 2';

function rowsOf(path: string, migrations: string[]) {
  const database = openDatabase(path, migrations);
  const rows = database.prepare('SELECT * FROM t').all();
  database.close();
  return rows;
}

test('each migration runs once, and a newer format is refused', () => {
  const path = join(folder, 'new', 'folder', 'a.db');
  expect(rowsOf(path, [first])).toEqual([{ a: 1 }]);
  expect(rowsOf(path, [first, second])).toEqual([{ a: 1, b: 2 }]);
  expect(() => openDatabase(path, [first])).toThrow(
    `${path} has format 2, and this Storeweave reads up to format 1. Upgrade Storeweave.`,
  );
});

test('an upgrade that fails leaves the old format whole', () => {
  const path = join(folder, 'b.db');
  rowsOf(path, [first]);
  expect(() => openDatabase(path, [first, second, 'NOT SQL'])).toThrow('syntax error');
  expect(rowsOf(path, [first])).toEqual([{ a: 1 }]);
});

test.each([
  ['overwritten', () => Buffer.from('not a database, but long enough for a header'.repeat(10))],
  ['cut short', (bytes) => bytes.subarray(0, 200)],
])('a file that was %s is refused by its name, and left as it is', (name, damage) => {
  const path = join(folder, `${name}.db`);
  rowsOf(path, [first]);
  const damaged = damage(readFileSync(path));
  writeFileSync(path, damaged);
  expect(() => openDatabase(path, [first])).toThrow(`${path} is damaged, or is no database.`);
  expect(readFileSync(path).equals(damaged)).toBe(true);
});

test('text with U+0000 comes back whole, matches only itself and keeps its order', () => {
  const database = new Database(':memory:').exec('CREATE TABLE t (text TEXT PRIMARY KEY)');
  const texts = ['a', 'a\0', 'a\0\x01', 'a\0b', 'a\x01', 'a\x01\x01', 'a\x01\x02', 'a\x02'];
  for (const text of texts.toReversed()) database.prepare('INSERT INTO t VALUES (?)').run(text);
  expect(database.prepare('SELECT text FROM t ORDER BY text').pluck().all()).toEqual(texts);
  expect(database.prepare('SELECT text FROM t WHERE text = :text').all({ text: 'a\0c' })).toEqual([]);
});

test('a nested transaction that fails takes back only its own writes', () => {
  const database = new Database(':memory:').exec('CREATE TABLE t (a UNIQUE)');
  const insert = database.transaction((...values) => {
    for (const value of values) database.prepare('INSERT INTO t VALUES (?)').run(value);
  });
  database.transaction(() => {
    insert(1);
    expect(() => insert(2, 1)).toThrow(expect.objectContaining({ code: 'SQLITE_CONSTRAINT' }));
  })();
  expect(() => insert(3, 1)).toThrow('UNIQUE constraint failed: t.a');
  expect(database.prepare('SELECT a FROM t').pluck().all()).toEqual([1]);
});

test('closing gives up the lock and empties the log, though a statement is still alive', () => {
  const path = join(folder, 'closed.db');
  const database = openDatabase(path, [first]).exec('BEGIN IMMEDIATE');
  const statement = database.prepare('SELECT a FROM t');
  const other = new Database(path, { timeout: 0 });
  expect(() => other.exec('BEGIN IMMEDIATE')).toThrow(expect.objectContaining({ code: 'SQLITE_BUSY' }));
  database.close();
  expect(statSync(`${path}-wal`).size).toBe(0);
  other.exec('BEGIN IMMEDIATE').close();
  expect(() => statement.get()).toThrow('closed');
});

test('a connection that is closed lets go of its functions', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  let isCollected = false;
  const registry = new FinalizationRegistry(() => (isCollected = true));
  const database = new Database(':memory:');
  (function define() {
    const add = (a, b) => a + b;
    registry.register(add, undefined);
    database.function('plus', { directOnly: true }, add);
  })();
  expect(database.prepare('SELECT plus(1, 2)').pluck().get()).toBe(3);
  database.close();
  await until(() => (collect(), isCollected && registry));
  expect(database.open).toBe(false);
});
