// How well and how cheaply real shoppers' searches are answered, beside Meilisearch and FTS5's BM25.
// docs/benchmarks.md has the method, and says where the rated searches come from.
//
//   node bench/search.js train.csv [--meilisearch PROGRAM] [--opensearch]
import { parse } from 'csv-parse/sync';
import { createJiti } from 'jiti';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { request } from 'undici';
import { Database } from '../dist/platform/sqlite.js';
import { startServer } from '../scripts/startServer.js';
import { chance } from './support/catalog.js';
import { clientOf, postJson } from './support/client.js';
import { cpuSecondsOf, report, settledCpuSecondsOf } from './support/measure.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { meilisearch: { type: 'string' }, opensearch: { type: 'boolean', default: false } },
});
if (positionals.length !== 1) throw new Error('Give the path of the rated searches, train.csv.');
const support = (name) => createJiti(import.meta.url).import(`../test/support/${name}.ts`);
const folder = mkdtempSync(join(tmpdir(), 'storeweave-bench-'));
const running = [];
const start = async (starting) => running[running.push(await starting) - 1];

/** The set has only titles, so the brand is a title's first word and the price is made up. */
function readRatings(file) {
  const [products, gains] = [new Map(), new Map()];
  for (const row of parse(readFileSync(file, 'latin1'), { columns: true })) {
    const { product_uid: id, product_title: name, search_term: term } = row;
    products.set(id, { id, name, brand: name.split(' ')[0], price: 5 + Math.floor(500 * chance(Number(id), 1)) });
    gains.set(term, (gains.get(term) ?? new Map()).set(id, row.relevance - 1));
  }
  const rated = [...gains].filter(([, byId]) => byId.size >= 10);
  const isMeasured = ([term]) => createHash('sha1').update(term).digest()[0] % 2 === 0;
  return {
    products: [...products.values()],
    measured: rated.filter(isMeasured),
    warmUp: rated.filter((search) => !isMeasured(search)),
  };
}

async function storeweave(products, env, elasticsearch = {}) {
  const cwd = mkdtempSync(join(folder, 'shop-'));
  const quote = (text) => `"${text.replaceAll('"', '""')}"`;
  const rows = products.map(({ id, name, brand, price }) => [id, quote(name), quote(brand), price].join());
  writeFileSync(join(cwd, 'shop.csv'), ['id,name,brand,price', ...rows].join('\n'));
  writeFileSync(
    join(cwd, 'storeweave.config.json'),
    JSON.stringify({ limits: { requestsPerMinute: false }, elasticsearch }),
  );
  const server = await start(startServer(['shop.csv', '--currency', 'USD'], { cwd, env }));
  const client = clientOf(server.url);
  while ((await client.search({}, { selection: 'totalCount' })).totalCount < products.length) await sleep(500);
  const selection =
    'nodes { externalId name brand priceRange { min } } totalCount facets { name values { facetValue { name } count } }';
  return {
    pid: server.pid,
    search: async (term) => (await client.search({ term }, { selection })).nodes.map((node) => node.externalId),
  };
}

async function meilisearch(products) {
  const address = `127.0.0.1:${await (await support('freePort')).freePort()}`;
  const options = ['--no-analytics', '--http-addr', address, '--log-level', 'ERROR'];
  const child = spawn(flags.meilisearch, options, { cwd: mkdtempSync(join(folder, 'meili-')), stdio: 'ignore' });
  const closed = once(child, 'close');
  running.push({ stop: () => child.kill() && closed });
  const send = async (method, path, body) => {
    const init = { method, body: body && JSON.stringify(body), headers: { 'content-type': 'application/json' } };
    return (await request(`http://${address}${path}`, init)).body.json();
  };
  while (!(await send('GET', '/health').catch(() => false))) await sleep(100);
  await send('PATCH', '/indexes/products/settings', {
    searchableAttributes: ['name', 'brand'],
    filterableAttributes: ['brand', 'price'],
    sortableAttributes: ['name', 'price'],
    faceting: { maxValuesPerFacet: 20, sortFacetValuesBy: { '*': 'count' } },
  });
  const { taskUid } = await send('POST', '/indexes/products/documents?primaryKey=id', products);
  for (let task; task?.status !== 'succeeded'; await sleep(250)) {
    task = await send('GET', `/tasks/${taskUid}`);
    if (task.error) throw new Error(task.error.message);
  }
  const search = (q) => postJson(`http://${address}/indexes/products/search`, { q, limit: 24, facets: ['brand'] });
  return { pid: child.pid, search: async (term) => (await search(term)).hits.map(({ id }) => id) };
}

/** Any of the words, stemmed. */
function bm25(products) {
  const database = new Database(':memory:').exec("CREATE VIRTUAL TABLE titles USING fts5 (name, tokenize = 'porter')");
  const add = database.prepare('INSERT INTO titles (rowid, name) VALUES (?, ?)');
  database.transaction(() => products.forEach(({ id, name }) => add.run(BigInt(id), name)))();
  const best = database.prepare('SELECT rowid FROM titles WHERE titles MATCH ? ORDER BY rank LIMIT 10').pluck();
  const anyWord = (term) => (term.match(/[\p{L}\p{N}]+/gu) ?? ['']).map((word) => `"${word}"`).join(' OR ');
  return { search: (term) => best.all(anyWord(term)).map(String) };
}

const dcg = (gains) => gains.slice(0, 10).reduce((sum, gain, i) => sum + gain / Math.log2(i + 2), 0);
const ndcg = (ids, gains) => dcg(ids.map((id) => gains.get(id) ?? 0)) / dcg([...gains.values()].sort((a, b) => b - a));

try {
  const { products, measured, warmUp } = readRatings(positionals[0]);
  console.log(`${products.length} products and ${measured.length} searches, each asked once`);
  const engines = { Storeweave: await storeweave(products) };
  if (flags.opensearch) {
    const search = await start((await support('opensearch')).useSearchServer({ heapMb: 1024, optimize: true }));
    const redis = await start((await support('redis')).startRedis());
    const env = { ELASTICSEARCH_URL: search.url, REDIS_URL: redis.url };
    const { search: find } = await storeweave(products, env, { indexPrefix: search.indexPrefix() });
    engines['Storeweave on OpenSearch'] = { search: find };
  }
  if (flags.meilisearch) engines.Meilisearch = await meilisearch(products);
  engines["FTS5's BM25"] = bm25(products);

  const all = Object.entries(engines).map(([name, engine]) => ({ name, ...engine, ndcg: 0, empty: 0, answers: [] }));
  const timed = all.filter(({ pid }) => pid);
  for (const engine of timed) engine.importCpu = await settledCpuSecondsOf(engine.pid);
  for (const [term] of warmUp) for (const { search } of timed) await search(term);
  for (const engine of timed) engine.warmAt = cpuSecondsOf(engine.pid);
  for (const [term, gains] of measured) {
    for (const engine of all) {
      const ids = await engine.search(term);
      engine.ndcg += ndcg(ids, gains) / measured.length;
      engine.empty += (100 * Number(ids.length === 0)) / measured.length;
      engine.answers.push(ids.join());
    }
  }
  for (const engine of timed) engine.searchCpu = (1000 * (cpuSecondsOf(engine.pid) - engine.warmAt)) / measured.length;

  for (const { name, ndcg, empty, pid, importCpu, searchCpu, answers } of all) {
    const isOurs = name.startsWith('Storeweave');
    console.log(`${name}: nDCG@10 ${ndcg.toFixed(3)}`);
    if (isOurs && ndcg < 0.39) process.exitCode = 1;
    report('  searches that find nothing', empty, '%', isOurs ? 1 : undefined);
    if (isOurs && !pid)
      report('  pages that differ from embedded', answers.filter((ids, i) => ids !== all[0].answers[i]).length, '', 0);
    if (pid) report('  CPU time to start and import', importCpu, 's');
    if (pid) report('  CPU time for a new search', searchCpu, 'ms');
  }
  const [ours, theirs] = timed;
  if (theirs) report('the import, against Meilisearch', ours.importCpu / theirs.importCpu, 'times', 2);
  if (theirs) report('a new search, against Meilisearch', ours.searchCpu / theirs.searchCpu, 'times', 1.5);
} finally {
  for (const one of running.reverse()) await one.stop();
  rmSync(folder, { recursive: true, force: true });
}
