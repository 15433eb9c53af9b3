import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Database, openDatabase } from '../../../../../platform/sqlite.ts';
import { WorkBudget } from '../../../../../platform/subgraph/WorkBudget.ts';
import { HOUR } from '../../../../../platform/time.ts';
import { idBatches } from '../../../../../subgraphs/catalog/engine/reads.ts';
import { SnapshotGone } from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { LOGGED_VERSIONS } from '../../../../../subgraphs/catalog/engine/sqlite/History.ts';
import { migrations } from '../../../../../subgraphs/catalog/engine/sqlite/schema.ts';
import { SqliteEngine } from '../../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { describeSearchEngine } from '../conformance.ts';
import { plain } from '../model.ts';
import { BY_PRICE, EVERYTHING, flagsOf, having, merchant, NO_TEXT, product, products, removal } from '../samples.ts';
import { walkIds } from '../walk.ts';

describeSearchEngine('SQLite', () => new SqliteEngine(':memory:', Date.now));

describe('with more rows than it handles in one slice', () => {
  const SIZE = 52_000;
  const engine = new SqliteEngine(':memory:', Date.now);
  const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
  const text = (number) => ({ ...NO_TEXT, [number % 17_000 === 0 ? 'name' : 'description']: ['oak'] });
  let before;

  beforeAll(async () => {
    await engine.write(
      products(SIZE, (n) => ({
        text: text(n),
        tags: n >= SIZE - 3000 ? ['dear'] : [],
        facetValues: [`n:${n % 4}`],
        rangeKeys: { digit: String(n % 10) },
      })),
    );
    before = await engine.snapshot();
    // Several versions of the products at which a walk's first window ends.
    for (let round = 0; round < 3; round++)
      await engine.write(range(19_990, 20_010).map((n) => product(n, { text: text(n) })));
  }, 120_000);
  afterAll(() => engine.close());

  async function walk(snapshot, filter, { order = BY_PRICE, count = Infinity, deadline = 0 } = {}) {
    const numbers = [];
    let from;
    do {
      const scan = await engine.scan({
        snapshot,
        filter: { ...EVERYTHING, ...filter },
        order,
        backward: false,
        from,
        limit: 100,
        deadline,
      });
      numbers.push(...scan.hits.map(({ position }) => position[1]));
      from = scan.next;
    } while (from && numbers.length < count);
    return numbers.slice(0, count);
  }

  test('a range finds the rows at which its slices meet', async () => {
    const ranges = [{ key: 'digit', min: '1', max: '9' }];
    const found = await walk(before, { ranges }, { deadline: Infinity });
    expect(found).toEqual(range(0, SIZE).filter((n) => n % 10 > 0));
  }, 60_000);

  test('a walk that stops at the end of every window loses no version of a product there', async () => {
    const wanted = [...range(19_990, 20_010), SIZE - 1];
    const flags = flagsOf({ products: range(0, SIZE).filter((n) => !wanted.includes(n)) });
    expect(await walk(before, { flags })).toEqual(wanted);
    expect(await walk(await engine.snapshot(), { flags })).toEqual(wanted);
  });

  test('candidates that all lie at the far end are found', async () => {
    expect(await walk(before, { tags: [['dear']] }, { deadline: Infinity })).toEqual(range(SIZE - 3000, SIZE));
  });

  test('scores are right in every slice of the postings', async () => {
    const options = { order: { ...BY_PRICE, ranked: true }, count: 6 };
    expect(await walk(before, { term: having(['oak']) }, options)).toEqual([0, 17_000, 34_000, 51_000, 1, 2]);
  });

  test('a large count is exact, unless the budget runs low, and then it is close and says so', async () => {
    const flags = flagsOf({ merchants: [], products: range(0, 13_000), variants: range(0, 13_000) });
    const tally = (wanted, budget, filter) =>
      engine.tally(before, { ...EVERYTHING, flags, ...filter }, wanted, budget).then(plain);
    expect(await tally({ facets: true, prices: true })).toEqual({
      exact: true,
      products: 39_000,
      variants: 39_000,
      facets: new Map(range(0, 4).map((n) => [`n:${n}`, 9750])),
      prices: { min: 13_000, max: SIZE - 1 },
    });
    // With a condition that no earlier count had, so that it cannot be made from one.
    const rough = await tally({}, new WorkBudget({ limit: 900 }), { excludedFacetValues: ['n:4'] });
    expect(rough).toMatchObject({ exact: false, cutShort: true });
    expect(rough.products / 39_000).toBeCloseTo(1, 1);
  });

  test.each([false, true])('stock that lies far apart is found in order, descending: %s', async (descending) => {
    const wanted = [...range(0, 150), ...range(30_000, 30_150), ...range(SIZE - 150, SIZE)];
    const kept = new Set(wanted);
    const flags = flagsOf({ products: range(0, SIZE).filter((n) => !kept.has(n)) });
    const order = { ...BY_PRICE, descending };
    expect(await walk(before, { flags }, { order, deadline: Infinity })).toEqual(
      descending ? wanted.toReversed() : wanted,
    );
    // They all tie in this order, so no key can pick some.
    const tied = await walk(before, { flags }, { order: { ...order, key: 'prominence' }, deadline: Infinity });
    expect(tied).toHaveLength(wanted.length);
  });

  test('terms and tags find the same once the index has been tidied, with what was written before and after', async () => {
    const count = async (snapshot) => [
      ...(await engine.count(snapshot, { tags: [] }, [
        { fields: ['description'], tokens: ['oak'] },
        { fields: ['name'], tokens: ['oak', ...range(0, 50).map((n) => `ash${n}`)] },
        { fields: ['name'], tokens: ['oa'], prefix: true },
      ])),
      (await engine.tally(snapshot, { ...EVERYTHING, tags: [['dear']] }, {})).products,
    ];
    expect(await count(before)).toEqual([SIZE - 4, 4, 4, 3000]);
    await engine.sweep();
    await engine.write([
      product(1, { text: text(0), tags: ['dear'] }),
      product(SIZE, { text: { ...NO_TEXT, name: ['oar'] } }),
    ]);
    expect(await count(before)).toEqual([SIZE - 4, 4, 4, 3000]);
    expect(await count(await engine.snapshot())).toEqual([SIZE - 5, 5, 6, 3001]);
  });

  test('a count is exact where few match among many candidates', async () => {
    const filter = { ...EVERYTHING, excludedFacetValues: ['n:0', 'n:1', 'n:2'], price: { min: 0, max: 39_999 } };
    expect(await engine.tally(before, filter, {})).toMatchObject({ exact: true, products: 10_000 });
  });
});

test('a token is found in every row, through writes that are too large or too long to be logged', async () => {
  const engine = new SqliteEngine(':memory:', Date.now);
  const long = Array.from({ length: 3000 }, (_, i) => `word${i}`);
  const oak = { fields: ['name'], tokens: ['oak'] };
  const conditions = [oak, { ...oak, fields: ['description'] }, { ...oak, tokens: [...long.slice(0, 50), 'oak'] }];
  let total = 0;
  for (const [size, description = []] of [[3], [2], [300], [1], [1, long], [150], [150], [4]]) {
    const text = { ...NO_TEXT, name: ['oak'], description };
    await engine.write(Array.from({ length: size }, () => product(total++, { text })));
    expect(await engine.count(await engine.snapshot(), { tags: [] }, conditions)).toEqual([total, 0, total]);
  }
  await engine.close();
});

test('every rare token is found in its own column once the index has been tidied, and so is a later one', async () => {
  const engine = new SqliteEngine(':memory:', Date.now);
  const tokens = ['émail', '茶壶', '𐐨𐐩', 'h¦oak', 'x'.repeat(1200), ...Array.from({ length: 6000 }, (_, n) => `w${n}`)];
  const fields = ['name', 'brand', 'labels', 'description'];
  // More tokens than one step of the upkeep lists.
  const text = (n) => Object.fromEntries(fields.map((field, i) => [field, i === n % 4 ? [] : [tokens[n]]]));
  await engine.write(products(tokens.length, (n) => ({ text: text(n), exact: [`e${n}`] })));
  await engine.sweep();
  const count = async (conditions) => engine.count(await engine.snapshot(), { tags: [] }, conditions);
  const asked = tokens.flatMap((token) => fields.map((field) => ({ fields: [field], tokens: [token] })));
  expect(await count(asked)).toEqual(tokens.flatMap((_, n) => fields.map((_, i) => Number(i !== n % 4))));

  const late = [{ fields, tokens: ['late'] }];
  expect(await count(late)).toEqual([0]);
  await engine.write([product(0, { text: { ...NO_TEXT, brand: ['late'] } })]);
  expect(await count(late)).toEqual([1]);
  await engine.close();
});

test('counts follow writes and sweeps once the columns are loaded', async () => {
  let now = 0;
  const engine = new SqliteEngine(':memory:', () => now);
  const count = async (snapshot) =>
    plain(await engine.tally(snapshot ?? (await engine.snapshot()), EVERYTHING, { facets: true })).facets;
  const coloured = (size, colour) => products(size, () => ({ facetValues: [colour] }));
  await engine.write(coloured(1200, 'red'));
  const first = await engine.snapshot();
  expect(await count()).toEqual(new Map([['red', 1200]]));
  await engine.write(coloured(900, 'blue'));
  expect(await count(first)).toEqual(new Map([['red', 1200]]));
  now += HOUR;
  await engine.sweep();
  expect(await count()).toEqual(
    new Map([
      ['red', 300],
      ['blue', 900],
    ]),
  );
  await engine.close();
});

test('a sweep ends after its step once it is told to stop, and the next goes on', async () => {
  let now = 0;
  const engine = new SqliteEngine(':memory:', () => now);
  const stop = new AbortController();
  await engine.write(products(600));
  await engine.snapshot();
  await engine.write(products(600));
  now += HOUR;
  const documents = engine.database.prepare('SELECT count(*) FROM documents').pluck();
  const sweeping = engine.sweep(stop.signal);
  stop.abort();
  await sweeping;
  expect(documents.get()).toBeGreaterThan(600);
  await engine.sweep();
  expect(documents.get()).toBe(600);
  await engine.close();
});

test('a snapshot survives a restart, and once it has lapsed a sweep leaves nothing of its rows', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'storeweave-engine-'));
  const file = join(folder, 'catalog.db');
  let now = 0;
  let engine = new SqliteEngine(file, () => now);
  const all = products(600, () => ({ place: { lat: 1, lng: 2, reach: 3 } }));
  await engine.write(all);
  const snapshot = await engine.snapshot();
  await engine.write(all.slice(1).map(removal));
  await engine.close();

  engine = new SqliteEngine(file, () => now);
  await engine.sweep();
  expect((await engine.tally(snapshot, EVERYTHING, {})).products).toBe(600);
  now += HOUR;
  await engine.sweep();
  await engine.close();
  const database = new Database(file);
  const rows = (table) => database.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  expect(['products', 'documents', 'orderings', "postings('all')"].map(rows)).toEqual([1, 1, 4, 1]);
  expect(['product_places', 'product_reaches'].map(rows)).toEqual([1, 1]);
  database.close();
  rmSync(folder, { recursive: true });
});

describe('a reader in a process that does not own the file', () => {
  let folder, file, now, owner, reader;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'storeweave-engine-'));
    file = join(folder, 'catalog.db');
    now = 0;
    owner = new SqliteEngine(file, () => now);
    reader = new SqliteEngine(file, () => now, { owner });
  });
  afterEach(async () => {
    await reader.close();
    await owner.close();
    rmSync(folder, { recursive: true });
  });
  const paint = (size, colour) => owner.write(products(size, () => ({ facetValues: [colour] })));
  const colours = async (snapshot) =>
    Object.fromEntries((await reader.tally(snapshot, EVERYTHING, { facets: true })).facets);

  test('sees each finished write, whatever it has read before', async () => {
    const change = product(1);
    const read = async () => [...(await reader.records([change.id])), ...(await reader.entries('store', ['shop']))];
    expect(await read()).toEqual([null, null]);
    await owner.write([change]);
    await reader.putEntries('store', [['shop', '{}']]);
    expect(await read()).toEqual([change.record, '{}']);
    expect(await walkIds(reader, await reader.snapshot())).toEqual([change.id]);
  });

  test('keeps its snapshot from being swept until it has lapsed', async () => {
    await paint(600, 'red');
    const first = await reader.snapshot();
    await paint(400, 'blue');
    await owner.sweep();
    expect(await colours(first)).toEqual({ red: 600 });
    now += HOUR;
    await owner.sweep();
    await expect(colours(first)).rejects.toThrow(SnapshotGone);
    expect(await colours(await reader.snapshot())).toEqual({ red: 200, blue: 400 });
  });

  test('counts right after more writes than the log of replacements holds', async () => {
    await paint(600, 'red');
    expect(await colours(await reader.snapshot())).toEqual({ red: 600 });
    await paint(10, 'blue');
    new Database(file)
      .exec(`DELETE FROM replacements; UPDATE history SET version = version + ${LOGGED_VERSIONS}`)
      .close();
    expect(await colours(await reader.snapshot())).toEqual({ red: 590, blue: 10 });
  });

  test('finds the rows of common tokens stored, once many have been written', async () => {
    await paint(5000, 'red');
    await reader.sweep();
    const database = new Database(file);
    expect(database.prepare("SELECT up_to FROM common_postings WHERE token = 'all'").pluck().all()).toEqual([5000]);
    database.close();
    const filter = { ...EVERYTHING, facetValues: [['red']] };
    expect((await reader.tally(await reader.snapshot(), filter, {})).products).toBe(5000);
  });
});

test('a file from before merchants keeps its products and snapshots, and takes merchants', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'storeweave-engine-'));
  const file = join(folder, 'catalog.db');
  const offers = JSON.stringify({ facetValues: [], variants: [{ number: 7, price: 7, facetValues: [] }] });
  openDatabase(file, migrations.slice(0, 1))
    .exec(
      `INSERT INTO products VALUES ('shop:7', 1, 'old');
       INSERT INTO documents VALUES (1, 1, NULL, 7, 0, 7, 7, 'shop:7', '{"price":7}', '${offers}');
       INSERT INTO orderings VALUES ('price', 7, 'shop:7', 1, 7, 0);
       INSERT INTO postings (rowid, filters) VALUES (1, 'all');
       UPDATE history SET version = 1, live = 1`,
    )
    .close();
  const engine = new SqliteEngine(file, Date.now);
  expect(await walkIds(engine, '1')).toEqual(['shop:7']);
  await engine.write([merchant(0)]);
  const snapshot = await engine.snapshot();
  expect((await engine.tally(snapshot, EVERYTHING, {})).products).toBe(1);
  expect(await walkIds(engine, snapshot, { filter: { ...EVERYTHING, kind: 'merchant' } })).toEqual(['m0']);
  await engine.close();
  rmSync(folder, { recursive: true });
});

test.each([
  [0, []],
  [3, [2, 1]],
  [4, [2, 2]],
])('%i ids are listed in batches, each once and with no empty batch', async (count, sizes) => {
  const engine = new SqliteEngine(':memory:', Date.now);
  const ids = Array.from({ length: count }, (_, i) => `shop:${i}`);
  await engine.write(ids.map((id) => ({ id, storeId: 'shop', record: '{}' })));
  const listed = [];
  for await (const batch of idBatches((range) => engine.productIds(range), { limit: 2 })) listed.push(batch);
  await engine.close();
  expect(listed.map(({ length }) => length)).toEqual(sizes);
  expect(listed.flat()).toEqual(ids);
});
