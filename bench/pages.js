// What pages, imports and constant writes cost, over HTTP, on the built product. docs/benchmarks.md has the method.
//
//   node bench/pages.js [--products 100000] [--opensearch] [--rewrites 2]
import { createJiti } from 'jiti';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startServer } from '../scripts/startServer.js';
import { STORE_FILE, writeCatalog } from './support/catalog.js';
import { clientOf } from './support/client.js';
import { cpuSecondsOf, megabytesIn, peakMegabytesOf, report, settledCpuSecondsOf } from './support/measure.js';
import { searchServerOffsets, sqliteOffsets } from './support/offsetPaging.js';
import { constantWrites, cursorsByDepth, depth, sparseStock, termsAndFacets } from './support/phases.js';

const { values: flags } = parseArgs({
  options: {
    products: { type: 'string', default: '100000' },
    opensearch: { type: 'boolean', default: false },
    rewrites: { type: 'string', default: '2' },
  },
});
const products = Number(flags.products);
const support = (name) => createJiti(import.meta.url).import(`../test/support/${name}.ts`);
const folder = mkdtempSync(join(tmpdir(), 'storeweave-bench-'));
const running = [];
const start = async (starting) => running[running.push(await starting) - 1];

/** Serves the catalog, and reports how the time of its import grew. */
async function serve(env) {
  const marks = [];
  function onLine(line, pid) {
    const done = /([\d,]+) products/.exec(line)?.[1].replaceAll(',', '');
    if (done) marks.push({ done: Number(done), at: cpuSecondsOf(pid) });
  }
  const began = performance.now();
  const server = await start(startServer([STORE_FILE, '--currency', 'USD'], { cwd: folder, env, onLine }));
  const paceBetween = (from, to) => {
    const [a, b] = [from, to].map((share) => marks.find(({ done }) => done >= share * products));
    return (b.at - a.at) / (b.done - a.done);
  };
  report('start and import', (performance.now() - began) / 1000, 's');
  const imported = cpuSecondsOf(server.pid);
  report('  CPU time of the server', imported, 's');
  report('  and afterwards, to tidy the index', (await settledCpuSecondsOf(server.pid)) - imported, 's');
  report(
    '  for a product in the last quarter, against the second',
    paceBetween(0.75, 1) / paceBetween(0.25, 0.5),
    'times',
  );
  report('  peak memory of the server', peakMegabytesOf(server.pid), 'MB', 512);
  return server;
}

try {
  console.log(`${products.toLocaleString('en')} products, ${flags.opensearch ? 'OpenSearch and Redis' : 'embedded'}`);
  await writeCatalog(join(folder, STORE_FILE), products);
  const opensearch = flags.opensearch && (await support('opensearch'));
  const search = opensearch && (await start(opensearch.useSearchServer({ heapMb: 2048, optimize: true })));
  const redis = search && (await start((await support('redis')).startRedis()));
  const elasticsearch = search ? { indexPrefix: search.indexPrefix() } : {};
  writeFileSync(
    join(folder, 'storeweave.config.json'),
    JSON.stringify({ limits: { requestsPerMinute: false }, elasticsearch }),
  );

  const server = await serve(search ? { ELASTICSEARCH_URL: search.url, REDIS_URL: redis.url } : {});
  const client = clientOf(server.url);
  while ((await client.search({ term: `P${products - 1}-S` })).nodes.length === 0);
  const index = `${elasticsearch.indexPrefix}-products`;
  const offsets = await start(
    search
      ? searchServerOffsets(search.url, index, products)
      : sqliteOffsets(join(folder, '.storeweave', 'catalog.db')),
  );
  const bench = { client, products, folder, offsets, cursors: await cursorsByDepth({ client, products }) };
  await depth(bench);
  await termsAndFacets(bench);
  await sparseStock(bench);

  if (search) {
    const { _all: sizes } = await opensearch.askServer(search.url, 'GET', `/${index}/_stats/store`);
    report('the index on disk', sizes.primaries.store.size_in_bytes / 2 ** 20, 'MB');
    report('Redis', /used_memory:(\d+)/.exec(await redis.client.info('memory'))[1] / 2 ** 20, 'MB');
  } else if (Number(flags.rewrites) > 0) {
    await constantWrites({ ...bench, passes: Number(flags.rewrites) });
  } else {
    report('the data folder', megabytesIn(join(folder, '.storeweave')), 'MB');
  }
  report('peak memory of the server, over the whole run', peakMegabytesOf(server.pid), 'MB', 512);
} finally {
  for (const one of running.reverse()) await one.stop();
  rmSync(folder, { recursive: true, force: true });
}
