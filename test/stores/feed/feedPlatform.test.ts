import iconv from 'iconv-lite';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Remote } from '../../../platform/http/Remote.ts';
import { DAY } from '../../../platform/time.ts';
import { connectorChecks } from '../../../stores/conformance/connectorChecks.ts';
import { feedPlatform } from '../../../stores/feedPlatform.ts';
import { UnknownCurrency } from '../../../stores/mapping/PriceReader.ts';
import { connect } from '../connect.ts';
import { NOW } from '../readExport.ts';
import { readStore } from '../readStore.ts';
import { serve } from '../serve.ts';

const CSV = 'sku,name,price\nA,Apron,12.50\nB,Bowl,8.00\n';
const folder = mkdtempSync(join(tmpdir(), 'storeweave-feed-test-'));
const path = join(folder, 'feed');

let server, answer;
beforeAll(async () => {
  server = await serve((asked, response) => answer(asked, response));
});
beforeEach(() => {
  server.requests.length = 0;
});
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

const feed = (settings = { url: server.url }, context = {}) =>
  connect(feedPlatform, settings, { currency: 'EUR', ...context });
const UNCHANGED = [{ kind: 'unchanged' }];

describe.each(['url', 'path'])('conformance, by %s', (place) => {
  let rows;
  const publish = (text = ['sku,name,price', ...rows, ''].join('\n')) => {
    answer = () => text;
    writeFileSync(path, text);
  };
  const change = (id, edit) => (edit(), publish(), id);
  beforeAll(() => change('', () => (rows = ['A,Apron,12.50', 'B,Bowl,8.00', 'C,Cup,3.00'])));
  const checks = connectorChecks({
    platform: feedPlatform,
    settings: () => (place === 'path' ? { path } : { url: server.url, headers: { 'x-key': { env: 'KEY' } } }),
    env: { KEY: 'the key of the feed' },
    currency: 'EUR',
    externalIds: () => rows.map((row) => row[0]),
    rename: (name) => change('A', () => (rows[0] = `A,${name},12.50`)),
    remove: () => change('C', () => rows.pop()),
    breakDown: () => (publish('sku,name,price\nA,Apron,12.50\nB,Bo'), publish),
  });
  for (const { name, run } of checks) test(name, run);
});

describe('an unchanged feed is skipped', () => {
  test.each([
    ['etag', 'if-none-match', '"v1"'],
    ['last-modified', 'if-modified-since', 'Mon, 01 Jun 2026 00:00:00 GMT'],
  ])('by its %s, without a download', async (given, asked, value) => {
    answer = ({ headers }, response) => {
      response.writeHead(headers[asked] === value ? 304 : 200, { [given]: value });
      return CSV;
    };
    const { revision, ids } = await readStore(feed());
    expect((await readStore(feed(), { revision })).entries).toEqual(UNCHANGED);
    expect(server.requests.map(({ headers }) => headers[asked])).toEqual([undefined, value]);
    expect((await readStore(feed(), { revision, now: NOW + DAY })).ids).toEqual(ids);
  });

  test('by its content, however it is packed', async () => {
    answer = () => CSV;
    const { revision } = await readStore(feed());
    answer = () => gzipSync(CSV);
    expect((await readStore(feed(), { revision })).entries).toEqual(UNCHANGED);
    expect((await readStore(feed(), { revision: 'of another layout' })).ids).toEqual(['A', 'B']);
  });

  test('but not by a revision from before sales kept their dates', async () => {
    answer = () => CSV;
    const { contentId } = await readStore(feed());
    const revision = JSON.stringify({ contentId, expires: NOW + DAY });
    expect(await readStore(feed(), { revision })).toMatchObject({ ids: ['A', 'B'], contentId });
  });

  test('until a sale starts or ends, and its stock is not taken again then', async () => {
    const [from, to] = ['2026-06-15T14:00:00Z', '2026-06-15T18:00:00Z'];
    writeFileSync(path, `sku,name,price,sale price,sale start,sale end\nA,Apron,12.50,9.00,${from},${to}\n`);
    let last = {};
    const priceAt = async (now) => {
      const pass = await readStore(feed({ path }), { now, revision: last.revision });
      if (pass.revision && last.revision) expect(pass.contentId).toBe(last.contentId);
      if (pass.revision) last = pass;
      return pass.variants[0]?.price ?? pass.entries[0].kind;
    };
    const prices = [];
    for (const now of [NOW, Date.parse(from) - 1, Date.parse(from), Date.parse(to) - 1, Date.parse(to)])
      prices.push(await priceAt(now));
    expect(prices).toEqual([1250, 'unchanged', 900, 'unchanged', 1250]);
  });
});

test('secrets go into the URL, its query and the headers', async () => {
  answer = () => CSV;
  const env = { URL: `${server.url.replace('//', '//me:p%40ss@')}/feed?a=1`, KEY: 'k&y', TOKEN: 't' };
  const settings = {
    url: { env: 'URL' },
    query: { key: { env: 'KEY' }, v: 2 },
    headers: { 'X-Token': { env: 'TOKEN' } },
  };
  await readStore(feed(settings, { env }));
  const [{ url, headers }] = server.requests;
  expect(url.search).toBe('?a=1&key=k%26y&v=2');
  expect(headers).toMatchObject({ authorization: `Basic ${btoa('me:p@ss')}`, 'x-token': 't' });
});

test('a file that is written to during the pass makes it incomplete', async () => {
  writeFileSync(path, CSV);
  expect((await readStore(feed({ path }))).incomplete).toEqual([]);
  const onEntry = ({ kind }) => kind === 'product' && writeFileSync(path, `${CSV}C,Cup,3.00\n`);
  expect((await readStore(feed({ path }), { onEntry })).incomplete).toEqual([
    'The feed was written to while it was read.',
  ]);
});

test('a download that breaks off is tried again', async () => {
  answer = (_, response) => {
    if (server.requests.length > 1) return CSV;
    response.writeHead(200, { 'content-length': 1000 }).write(`${CSV}X,Extra,1.00\n`, () => response.destroy());
  };
  expect((await readStore(feed())).ids).toEqual(['A', 'B']);
});

const TOO_LARGE = "The feed is larger than 0.01 MB. Raise the store's `maxSizeMb`.";
test.each([
  ['a web page', '<!doctype html><p>Log in', 'The feed is a web page, not a store export.'],
  ['nothing', '', 'The feed is empty.'],
  ['too much', CSV.repeat(1000), TOO_LARGE],
  ['too much once unpacked', gzipSync(CSV.repeat(100_000)).subarray(0, 9000), TOO_LARGE],
  ['half a gzip file', gzipSync(CSV).subarray(0, 30), 'The feed is a gzip file that is cut off or damaged.'],
])('%s is refused, with no address in the message', async (_, content, message) => {
  answer = () => content;
  writeFileSync(path, content);
  for (const place of [{ url: server.url }, { path }])
    await expect(readStore(feed({ ...place, maxSizeMb: 0.01 }))).rejects.toMatchObject({ message });
});

test.each([
  [{ path: join(folder, 'missing') }, 'The feed does not exist.'],
  [{ path: folder }, 'The feed is a folder.'],
  [{ url: { env: 'BAD' } }, "The store's `url` is not an http or https URL."],
  [
    { url: 'http://127.0.0.1:1', headers: { key: { env: 'BAD' } } },
    'The value of the header key must be printable ASCII.',
  ],
])('%j is refused', async (settings, message) => {
  await expect(readStore(feed(settings, { env: { BAD: 'two\nlines' } }))).rejects.toMatchObject({ message });
});

test('the download is removed, also when the pass is given up', async () => {
  const sku = `mine-${process.pid}`;
  answer = () => `sku,name,price\n${sku},Apron,1.00\n`;
  const folders = () => readdirSync(tmpdir()).filter((name) => /^storeweave-feed-\w{6}$/.test(name));
  const isMine = (name) => {
    try {
      return readFileSync(join(tmpdir(), name, 'download'), 'utf8').includes(sku);
    } catch {
      return false;
    }
  };
  const onEntry = () => {
    throw new Error(`${folders().filter(isMine).length} copy`);
  };
  await expect(readStore(feed(), { onEntry })).rejects.toThrow('1 copy');
  expect(folders().filter(isMine)).toEqual([]);
});

test.each([
  [{}, 'give either `url` or `path`'],
  [{ url: 'https://shop.example/feed', path: 'feed.csv' }, 'give either `url` or `path`'],
  [{ path: 'feed.csv', headers: {} }, 'goes with `url`'],
  [{ url: 'https://me:secret@shop.example/feed' }, 'must not hold a user or a password'],
])('the settings %j are refused', (settings, message) => {
  expect(() => feed(settings)).toThrow(message);
});

test('a download that drips is given up, and not tried again', async () => {
  answer = (_, response) => {
    const drip = setInterval(() => response.write('x'.repeat(50)), 10);
    response.on('close', () => clearInterval(drip));
  };
  const remote = new Remote('The store', { timeoutMs: 1000, firstBackoffMs: 1 });
  await expect(readStore(feed(undefined, { remote }))).rejects.toThrow('sends less than 10240 bytes a second');
  expect(server.requests).toHaveLength(1);
});

test("a feed is read in the store's encoding and time zone, and not without a currency", async () => {
  writeFileSync(path, iconv.encode('name,price,created at\nКружка,1,2026-01-02\n', 'windows-1251'));
  const settings = { path, encoding: 'windows-1251' };
  const { products } = await readStore(feed(settings, { timeZone: 'Asia/Tokyo' }));
  expect(products).toMatchObject([{ name: 'Кружка', createdAt: '2026-01-01T15:00:00.000Z' }]);
  await expect(readStore(feed(settings, { currency: undefined }))).rejects.toBeInstanceOf(UnknownCurrency);
});
