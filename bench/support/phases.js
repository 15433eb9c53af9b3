import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND, environment } from '../../scripts/startServer.js';
import { chance, priceRankOf, STORE_FILE, writeCatalog } from './catalog.js';
import { megabytesIn, report, reportTime, sideBySide, untilQuiet } from './measure.js';

const BY_PRICE = { sort: 'PRICE_ASC' };
const ROUNDS = 300;
const FACETS = 'nodes { id name } totalCount facets { name values { facetValue { id name } count } }';

/** Cursors at 0%, 10%, … 90% of the catalog by price. Their snapshot outlasts changes in stock. */
export async function cursorsByDepth({ client, products }) {
  await untilQuiet();
  const cursors = [undefined];
  for (let passed = 0, after; cursors.length < 10;) {
    const first = Math.min(1000, Math.floor((cursors.length * products) / 10) - passed);
    after = (await client.search(BY_PRICE, { after, first, selection: '' })).pageInfo.endCursor;
    passed += first;
    if (passed >= Math.floor((cursors.length * products) / 10)) cursors.push(after);
  }
  return cursors;
}

export async function depth({ client, products, cursors, offsets }) {
  await untilQuiet();
  const { first, deep } = await sideBySide(
    { first: () => client.fullPage(BY_PRICE), deep: () => client.fullPage(BY_PRICE, { after: cursors[9] }) },
    { rounds: ROUNDS, warmUp: 2 * ROUNDS },
  );
  const baseline = await sideBySide(
    { first: () => offsets.page(0), deep: () => offsets.page(Math.floor(products * 0.9)) },
    { rounds: 15 },
  );
  reportTime('page 1', first);
  reportTime('page at 90% depth', deep);
  report('  against page 1', deep.median / first.median, 'times', 1.5);
  reportTime('by offset, page 1', baseline.first);
  reportTime('by offset, page at 90% depth', baseline.deep);
  report('  against page 1', baseline.deep.median / baseline.first.median, 'times');
}

export async function termsAndFacets({ client }) {
  const cases = {
    'a term in 10% of names, by relevance': () => client.fullPage({ term: 'lantern' }),
    'a term in 64% of descriptions, by relevance': () => client.fullPage({ term: 'sturdy' }),
    'a page with its total and facets': () => client.fullPage({}, { selection: FACETS }),
    'the same with a term and a selected facet': () =>
      client.fullPage({ term: 'lantern', facetValueIds: ['tag:red'] }, { selection: FACETS }),
  };
  await untilQuiet();
  // An operation is planned once, whatever it is asked about, so that is timed apart on a search for one product.
  const once = { rounds: 1, warmUp: 0 };
  const { plan } = await sideBySide({ plan: () => client.search({ term: 'P0-S' }, { selection: FACETS }) }, once);
  report("a new operation's first request", plan.median, 'ms');
  const cold = await sideBySide(cases, once);
  for (const [name, time] of Object.entries(await sideBySide(cases, { rounds: 30 }))) {
    reportTime(name, time);
    report('  the first time', cold[name].median, 'ms');
  }
}

/** One catalog cannot be in two states at once, so each is timed beside a page that ignores stock, which shows any drift. */
export async function sparseStock({ client, products, cursors }) {
  const all = Array.from({ length: products }, (_, i) => i);
  const pages = (rounds = ROUNDS) =>
    sideBySide(
      {
        page: (round) => client.fullPage(BY_PRICE, { after: cursors[round % cursors.length] }),
        control: () => client.fullPage({ ...BY_PRICE, availableOnly: false }),
      },
      { rounds },
    );
  await untilQuiet();
  const plenty = await pages();
  reportTime('all available', plenty.page);
  const compare = (name, { page, control }) => {
    reportTime(name, page);
    report('  against all available', page.median / plenty.page.median, 'times', 3);
    report('  the control, against itself then', control.median / plenty.control.median, 'times');
  };

  const inStock = all.filter((i) => chance(i, 50) < 0.01);
  await client.setStock(all.filter((i) => chance(i, 50) >= 0.01).map((i) => [i, 0]));
  await untilQuiet();
  compare('1% available, evenly spread', await pages());

  // Each request sells one product out and brings back one that an earlier request sold out.
  const writes = [];
  const start = performance.now();
  const selling = setInterval(() => {
    while (writes.length < (performance.now() - start) / 10) {
      const [sold, back] = [0, inStock.length - 20].map((shift) => inStock[(writes.length + shift) % inStock.length]);
      writes.push(
        client.setStock([
          [sold, 0],
          [back, 5],
        ]),
      );
    }
  }, 10);
  compare('1% available, under sell-outs', await pages().finally(() => clearInterval(selling)));
  await Promise.all(writes);
  report('  sell-outs a second', (1000 * writes.length) / (performance.now() - start), '');

  await client.setStock([
    ...inStock.map((i) => [i, 0]),
    ...all.filter((i) => priceRankOf(i) >= 0.99).map((i) => [i, 5]),
  ]);
  await untilQuiet();
  reportTime(
    'stock only in the dearest 1%, cheapest first',
    (await sideBySide({ page: () => client.fullPage(BY_PRICE) }, { rounds: 20 })).page,
  );
}

/** Every product is rewritten, `passes` times over, while shoppers start searches and one of them keeps scrolling. */
export async function constantWrites({ client, products, folder, passes }) {
  const data = join(folder, '.storeweave');
  const idle = megabytesIn(data);
  const everything = { ...BY_PRICE, availableOnly: false };
  let [peak, after, expiries] = [idle, undefined, 0];
  for (let edition = 1; edition <= passes; edition++) {
    await writeCatalog(join(folder, STORE_FILE), products, edition);
    const options = { cwd: folder, env: environment(), stdio: ['ignore', 'ignore', 'inherit'] };
    const importing = spawn(process.execPath, [COMMAND, 'import', STORE_FILE, '--currency', 'USD'], options);
    const ended = once(importing, 'close');
    while (importing.exitCode === null) {
      await client.fullPage(everything);
      const page = await client.search(everything, { after });
      if (page.errorCode === 'CURSOR_EXPIRED_ERROR') expiries++;
      after = page.pageInfo?.hasNextPage ? page.pageInfo.endCursor : undefined;
      peak = Math.max(peak, megabytesIn(data));
      await sleep(50);
    }
    if ((await ended)[0] !== 0) throw new Error('the import failed');
    report(`data folder at its peak, after ${edition} of ${passes} rewrites`, peak, 'MB');
  }
  report(`  against its idle ${idle.toFixed(0)} MB`, peak / idle, 'times', 3);
  report('  times that the long scroll had to resume', expiries, '');
}
