import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { Shop } from '../support/Shop.ts';
import { quarantineOf, runsOf } from '../support/syncing.ts';
import { until } from '../support/until.ts';

let shop;
beforeAll(async () => (shop = await Shop.open()));
afterAll(() => shop.close());

const table = (...rows) => ['id,name,price,currency', ...rows, ''].join('\n');
const rows = (count) => Array.from({ length: count }, (_, i) => `p${i},Mug ${i},4.50,EUR`);
const idsIn = async (storeId) => (await shop.admin(`{ externalIds(storeId: "${storeId}") }`)).externalIds;

async function upload(query, payload, headers = {}) {
  const response = await shop.inject({
    method: 'POST',
    url: `/admin/import?${query}`,
    payload,
    headers: { 'x-admin-api-key': shop.adminKey, 'content-type': 'text/csv', ...headers },
  });
  const { errors, ...report } = response.json();
  return errors ? [response.statusCode, errors[0].message] : report;
}

async function keyWith(grant) {
  const mutation =
    'mutation ($input: CreateAdminKeyInput!) { createAdminKey(input: $input) { ... on CreatedAdminKey { key } } }';
  return { 'x-admin-api-key': (await shop.admin(mutation, { input: { name: 'test', ...grant } })).createAdminKey.key };
}

test('a dry run tells what the import then does, and leaves no trace', async () => {
  const file = gzipSync(table(...rows(2), 'bad,Rake,cheap,EUR'));
  const preview = await upload('storeId=new&dryRun=true', file);
  expect(preview).toMatchObject({
    counts: { taken: 2, created: 2, problems: 1 },
    samples: [{ name: 'Mug 0', price: 450, currencyCode: 'EUR', variants: 1 }, { name: 'Mug 1' }],
    problems: [{ line: 4, reason: expect.stringContaining('"cheap"') }],
  });
  expect([await idsIn('new'), await runsOf(shop, 'new'), await quarantineOf(shop, 'new')]).toEqual([[], [], []]);
  expect((await shop.query('{ stores { id } }')).stores).not.toContainEqual({ id: 'new' });

  expect(await upload('storeId=new', file)).toEqual({ ...preview, dryRun: false });
  expect(await idsIn('new')).toEqual(['p0', 'p1']);
  expect(await shop.admin('{ quarantinedRecords(storeId: "new") { nodes { name text } } }')).toEqual({
    quarantinedRecords: { nodes: [{ name: 'Rake', text: 'id: "bad"\nname: "Rake"\nprice: "cheap"\ncurrency: "EUR"' }] },
  });
});

test('a file that lacks most of its store is held, and a dry run names what allowing it would remove', async () => {
  await upload('storeId=held', table(...rows(4)));
  const short = table(...rows(1));
  expect((await upload('storeId=held', short)).counts).toMatchObject({ heldBack: 3, removed: 0 });
  expect((await upload('storeId=held&allowRemoval=true&dryRun=true', short)).removals).toEqual(['p1', 'p2', 'p3']);
  expect(await idsIn('held')).toHaveLength(4);
  await upload('storeId=held&allowRemoval=true', short);
  expect(await idsIn('held')).toEqual(['p0']);
});

test('a dry run does not end an import that is under way', async () => {
  const { startImport: id } = await shop.admin('mutation { startImport(storeId: "busy") }');
  await upload('storeId=busy&dryRun=true', table(...rows(1)));
  expect(await shop.admin(`mutation { finishImport(storeId: "busy", id: "${id}") { state } }`)).toEqual({
    finishImport: { state: 'SUCCEEDED' },
  });
});

test('a dry run of merchants writes and removes none', async () => {
  const file = (...names) => ['name,lat,lng', ...names.map((name) => `${name},47.3,8.5`), ''].join('\n');
  await upload('storeId=town', file('Anna', 'Binh', 'Cleo'));
  expect(await upload('storeId=town&dryRun=true', file('Anna', 'Binh', 'Dev'))).toMatchObject({
    noun: 'merchant',
    counts: { taken: 3, created: 1, removed: 1 },
    removals: ['cleo'],
  });
  expect((await shop.admin('{ merchantIds(storeId: "town") }')).merchantIds).toEqual([
    'town:anna',
    'town:binh',
    'town:cleo',
  ]);
});

test.each([
  ['storeId=x&dryrun=true', table(...rows(1)), /dryrun/],
  ['storeId=x&dryRun=perhaps', table(...rows(1)), /must be true or false/],
  ['', table(...rows(1)), /storeId/],
  ['storeId=x', '', /^The file is empty/],
  ['storeId=x', '%PDF-1.7', /^The file is a PDF/],
  ['storeId=x', 'name,price\nMug,4.50\n', /^The file: The prices name no currency.*the upload's currency/],
])('?%s with %j is refused with its cause', async (query, file, cause) => {
  expect(await upload(query, file)).toEqual([400, expect.stringMatching(cause)]);
  expect(await idsIn('x')).toEqual([]);
});

test('it takes a file of any content type as it is, with the currency that it is told', async () => {
  const report = await upload('storeId=told&currency=CHF', 'name,price\nMug,4.50\n', {
    'content-type': 'application/json',
  });
  expect(report.samples).toMatchObject([{ price: 450, currencyCode: 'CHF' }]);
});

test('a key imports only into its own stores', async () => {
  const file = table(...rows(1));
  const own = await keyWith({ permissions: ['CATALOG'], storeIds: ['own', 'other.merchants'] });
  expect((await upload('storeId=own', file, own)).counts.taken).toBe(1);
  expect(await upload('storeId=other', file, own)).toEqual([403, 'This key does not reach the store other.']);
  expect((await upload('storeId=other.merchants', 'name,lat,lng\nAnna,47.3,8.5\n', own))[0]).toBe(403);
  expect((await upload('storeId=own', file, await keyWith({ permissions: ['READ'] })))[0]).toBe(403);
  expect((await upload('storeId=own', file, { 'x-admin-api-key': 'wrong' }))[0]).toBe(401);
});

test('a file over the limit is refused, whether or not it tells its size', async () => {
  const refusal = [413, expect.stringContaining('256 MB at most')];
  expect(await upload('storeId=big', new PassThrough(), { 'content-length': String(257 * 2 ** 20) })).toEqual(refusal);
  const chunks = Readable.from(Array(257).fill(Buffer.alloc(2 ** 20)));
  expect(await upload('storeId=big', chunks, { 'transfer-encoding': 'chunked' })).toEqual(refusal);
});

test('four files are read at once, and a fifth must wait', async () => {
  const bodies = Array.from({ length: 4 }, () => new PassThrough());
  const uploads = bodies.map((body, i) =>
    upload(`storeId=slow${i}&dryRun=true`, body, { 'transfer-encoding': 'chunked' }),
  );
  await until(() => bodies.every((body) => body.listenerCount('readable') + body.listenerCount('data') > 0));
  expect((await upload('storeId=fifth', table(...rows(1))))[0]).toBe(429);
  for (const body of bodies) body.end(table(...rows(1)));
  expect((await Promise.all(uploads)).map(({ counts }) => counts.taken)).toEqual([1, 1, 1, 1]);
});
