import { expect, test } from '@jest/globals';
import { SyncStoresDocument } from '../../../../../cli/generated/catalog.ts';
import { SqliteJobs } from '../../../../../platform/jobs/SqliteJobs.ts';
import { SqliteState } from '../../../../../platform/state/sqlite/SqliteState.ts';
import { askPeer } from '../../../../../platform/subgraph/askPeer.ts';
import { HOUR, MINUTE } from '../../../../../platform/time.ts';
import { createCatalog } from '../../../../../subgraphs/catalog/createCatalog.ts';
import { SqliteEngine } from '../../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { product } from '../../../../support/Client.ts';
import { recordingLogger } from '../../../../support/recordingLogger.ts';
import { NOON, unclosable } from '../../../../support/Shop.ts';
import { endOf, readRun, requestSync, runsOf, statusOf, syncNow } from '../../../../support/syncing.ts';
import { until } from '../../../../support/until.ts';
import { MemoryStore } from '../MemoryStore.ts';
import { gate, listed, read } from '../withStores.ts';

const iso = (moment) => new Date(moment).toISOString();
const byRevision = (entries, { revision }) =>
  revision === 'etag'
    ? [{ kind: 'unchanged' }]
    : [{ kind: 'revision', revision: 'etag', contentId: 'hash' }, ...entries];

export function describePasses(open) {
  test('adds, updates and removes, and writes nothing where nothing has changed', async () => {
    const store = new MemoryStore(['a', 'b', 'c', 'd']);
    const shop = await open(store.config());
    expect(await statusOf(shop)).toMatchObject({ state: 'PENDING' });
    expect(await syncNow(shop)).toMatchObject({ state: 'SUCCEEDED', progress: 1, counts: { read: 4, created: 4 } });
    expect(await statusOf(shop)).toEqual({ state: 'CURRENT', staleSince: null, lastSyncedAt: iso(NOON) });

    const snapshot = await shop.engine.snapshot();
    expect((await syncNow(shop)).counts).toMatchObject({ unchanged: 4, updated: 0 });
    expect(await shop.engine.snapshot()).toBe(snapshot);

    store.change('a', { name: 'Renamed' });
    store.change('b', { variants: [{ ...product('b').variants[0], stock: { quantity: 0 } }] });
    store.products.delete('c');
    expect((await syncNow(shop)).counts).toMatchObject({ updated: 2, unchanged: 1, removed: 1 });
    expect(await listed(shop)).toEqual(['a', 'd']);
    expect(await read(shop, 'a')).toEqual({ name: 'Renamed' });
  });

  test('that fails keeps what it read, removes nothing, and leaves the store stale until one succeeds', async () => {
    const store = new MemoryStore(['a', 'b', 'c']);
    const shop = await open(store.config());
    await syncNow(shop);
    store.change('a', { name: 'Read in time' });
    store.script = function* ([first]) {
      yield first;
      throw new Error('The line went dead.');
    };
    shop.now += HOUR;
    expect(await syncNow(shop)).toMatchObject({ state: 'FAILED', error: 'The line went dead.' });
    shop.now += HOUR;
    await syncNow(shop);
    expect(await statusOf(shop)).toEqual({ state: 'STALE', staleSince: iso(NOON + HOUR), lastSyncedAt: iso(NOON) });
    expect([await listed(shop), await read(shop, 'a')]).toEqual([['a', 'b', 'c'], { name: 'Read in time' }]);

    store.script = (entries) => entries;
    await syncNow(shop);
    expect(await statusOf(shop)).toMatchObject({ state: 'CURRENT', staleSince: null });
  });

  test.each([
    ['comes back nearly empty', ['a'], 3],
    ['comes back under new ids', ['w', 'x', 'y', 'z'], 4],
  ])('is held where the store %s, until the operator allows it', async (_, ids, heldBack) => {
    const store = new MemoryStore(['a', 'b', 'c', 'd']);
    const shop = await open(store.config());
    await syncNow(shop);
    store.products = new MemoryStore(ids).products;
    for (let pass = 0; pass < 2; pass++)
      expect(await syncNow(shop)).toMatchObject({ state: 'HELD', counts: { heldBack, removed: 0 } });
    expect(await listed(shop)).toEqual(expect.arrayContaining(['a', 'b', 'c', 'd']));
    expect(await statusOf(shop)).toMatchObject({ state: 'STALE' });
    expect(await syncNow(shop, 'shop', { allowRemoval: true })).toMatchObject({ counts: { removed: heldBack } });
    expect(await listed(shop)).toEqual(ids);
  });

  test('removes what a dry run showed, and nothing once other products are missing', async () => {
    const store = new MemoryStore(['a', 'b', 'c', 'd']);
    const shop = await open(store.config());
    const real = await syncNow(shop);
    const review = () => syncNow(shop, 'shop', { dryRun: true, allowRemoval: true });
    const confirm = ({ id }) => syncNow(shop, 'shop', { allowRemoval: true, reviewedRunId: id });
    store.products = new MemoryStore(['a']).products;
    const outdated = await review();
    store.products = new MemoryStore(['b']).products;
    expect(await confirm(outdated)).toMatchObject({
      state: 'HELD',
      counts: { heldBack: 3, removed: 0 },
      warnings: ['The missing products are not those that were reviewed, so none was removed.'],
    });
    await expect(confirm(real)).rejects.toThrow('must be a recent dry run');
    expect(await listed(shop)).toEqual(['a', 'b', 'c', 'd']);
    expect(await confirm(await review())).toMatchObject({ state: 'SUCCEEDED', counts: { removed: 3 } });
    expect(await listed(shop)).toEqual(['b']);
  });

  test.each([
    ['the store still has it when asked', true, []],
    ['the pass says that it is incomplete', false, [{ kind: 'incomplete', message: 'The total moved.' }]],
    ['its record is bad', false, [{ kind: 'problem', externalId: 'c', message: 'no price' }]],
    ['a record too broken to tell may be its', false, [{ kind: 'problem', line: 4, message: 'cut off' }]],
  ])('keeps a product that it did not see where %s', async (_, lookUp, more) => {
    const store = new MemoryStore(['a', 'b', 'c'], { lookUp });
    const shop = await open(store.config());
    await syncNow(shop);
    store.script = (entries) => [...entries.slice(0, 2), ...more];
    expect(await syncNow(shop)).toMatchObject({ state: 'SUCCEEDED', counts: { removed: 0 } });
    expect(await listed(shop)).toEqual(['a', 'b', 'c']);
  });

  test('fails, and leaves the store stale, where not one record can be taken', async () => {
    const store = new MemoryStore(['a', 'b']);
    const shop = await open(store.config());
    await syncNow(shop);
    store.script = () => ['a', 'b'].map((externalId) => ({ kind: 'problem', externalId, message: 'no price' }));
    expect(await syncNow(shop)).toMatchObject({
      state: 'FAILED',
      error: 'No record could be taken. The quarantine gives the reasons.',
      counts: { quarantined: 2 },
    });
    expect([(await statusOf(shop)).state, await listed(shop)]).toEqual(['STALE', ['a', 'b']]);
  });

  test('is skipped while the source has its revision, unless forced, and then resets no stock', async () => {
    const store = new MemoryStore([
      { ...product('a'), variants: [{ ...product('a').variants[0], stock: { quantity: 5 } }] },
    ]);
    store.script = byRevision;
    const shop = await open(store.config());
    await syncNow(shop);
    await shop.setStock({ a: 0 });
    expect(await syncNow(shop)).toMatchObject({ state: 'UNCHANGED', counts: { read: 0 } });
    expect(await syncNow(shop, 'shop', { force: true })).toMatchObject({
      state: 'SUCCEEDED',
      counts: { unchanged: 1 },
    });
    expect(await listed(shop)).toEqual([]);
  });

  test('brings an unchanged source’s stock back after the state was lost', async () => {
    const store = new MemoryStore([
      { ...product('a'), variants: [{ ...product('a').variants[0], stock: { quantity: 3 } }] },
    ]);
    store.script = byRevision;
    const shop = await open(store.config());
    await syncNow(shop);
    const wiped = await open(store.config(), { engine: () => unclosable(shop.engine) });
    await wiped.admin('mutation { reconcile { products } }');
    expect(await listed(wiped)).toEqual([]);
    await syncNow(wiped);
    expect(await listed(wiped)).toEqual(['a']);
  });

  test('runs at the start, then on its schedule, and sooner after a failure', async () => {
    const store = new MemoryStore(['a']);
    const shop = await open(store.config({ sync: { onStart: true, everyMinutes: 30 } }));
    const ended = (count) => until(async () => (await runsOf(shop)).filter((run) => run.finishedAt).length === count);
    const next = async () =>
      (await shop.admin('{ storeSources { nodes { nextSyncAt } } }')).storeSources.nodes[0].nextSyncAt;
    await ended(1);
    expect(await next()).toBe(iso(NOON + 30 * MINUTE));
    store.script = () => {
      throw new Error('Down');
    };
    shop.now += 30 * MINUTE;
    await ended(2);
    expect(await next()).toBe(iso(NOON + 31 * MINUTE));
    shop.now += MINUTE;
    await ended(3);
    expect(await next()).toBe(iso(NOON + 33 * MINUTE));
    expect((await runsOf(shop)).map(({ trigger }) => trigger)).toEqual(['SCHEDULE', 'SCHEDULE', 'START']);
    // The clock steps back.
    shop.now -= 60 * MINUTE;
    await ended(4);
    expect(await next()).toBe(iso(NOON - 25 * MINUTE));
  });

  test('shows its progress, holds up no other store, and is followed by one pass however often that is asked for', async () => {
    const stuck = ['a', 'b', 'c'].map((id) => ({ id, store: new MemoryStore(['x']), wait: gate() }));
    for (const { store, wait } of stuck) {
      store.script = async function* (entries, { signal }) {
        yield* [...entries, { kind: 'progress', share: 0.25 }];
        await wait.pass(signal);
      };
    }
    const shop = await open([...stuck.map(({ id, store }) => store.config({ id })), new MemoryStore(['y']).config()]);
    const [first] = await Promise.all(stuck.map(({ id }) => requestSync(shop, id)));
    await Promise.all(stuck.map(({ wait }) => wait.reached));
    expect(await syncNow(shop)).toMatchObject({ state: 'SUCCEEDED' });
    await until(async () => (await readRun(shop, first)).progress === 0.25);
    expect(await readRun(shop, first)).toMatchObject({ state: 'RUNNING', counts: { read: 1 } });

    const again = await Promise.all([1, 2, 3].map(() => requestSync(shop, 'a')));
    expect(new Set([first, ...again]).size).toBe(2);
    stuck[0].wait.open();
    await endOf(shop, again[0]);
    expect(stuck[0].store.passes).toBe(2);
  });

  test('is not kept waiting by 40 stores that hang', async () => {
    const hanging = new MemoryStore([]);
    const wait = gate();
    hanging.script = async function* (entries, { signal }) {
      await wait.pass(signal);
      yield* entries;
    };
    const others = Array.from({ length: 40 }, (_, i) => hanging.config({ id: `slow${i}` }));
    const shop = await open([...others, new MemoryStore(['a']).config()]);
    for (const { id } of others) await requestSync(shop, id);
    expect(await syncNow(shop)).toMatchObject({ state: 'SUCCEEDED', counts: { created: 1 } });
    wait.open();
  });

  test('that may have skipped a product reads the store again before it removes any', async () => {
    const store = new MemoryStore(['a', 'b', 'c', 'd'], { lookUp: false });
    const shop = await open(store.config());
    await syncNow(shop);
    store.script = (entries) => {
      const seen = store.products.delete('a') ? entries.filter((_, i) => i !== 2) : entries;
      return [...seen, { kind: 'unverified' }];
    };
    store.products.delete('d');
    expect((await syncNow(shop)).counts).toMatchObject({ removed: 1 });
    expect(await listed(shop)).toEqual(['a', 'b', 'c']);
  });

  test('ends at its time limit, even where the connector never gives up', async () => {
    const store = new MemoryStore(['a']);
    store.script = async function* (entries) {
      yield* entries;
      await new Promise(() => {});
    };
    const shop = await open(store.config({ sync: { maxMinutes: 0.002 } }));
    expect(await syncNow(shop)).toMatchObject({ state: 'FAILED', error: 'The sync took more than 0.002 minutes.' });
  });

  test('that a stop cuts off is run again by the next start', async () => {
    const [store, wait] = [new MemoryStore(['a', 'b']), gate()];
    store.script = async function* (entries, { signal }) {
      if (store.passes === 1) await wait.pass(signal);
      yield* entries;
    };
    const [state, engine] = [new SqliteState(':memory:', Date.now), new SqliteEngine(':memory:', Date.now)];
    const kept = { state: () => unclosable(state), engine: () => unclosable(engine) };
    const before = await open(store.config(), kept);
    const id = await requestSync(before);
    await wait.reached;
    await before.platform.jobs.close();
    expect(await endOf(await open(store.config(), kept), id)).toMatchObject({
      state: 'SUCCEEDED',
      counts: { created: 2 },
    });
  });

  test('that a command asks for is the only one that it performs, so a dry run writes nothing', async () => {
    const store = new MemoryStore(['a']);
    const shop = await open([store.config(), store.config({ id: 'due', sync: { everyMinutes: 5 } })]);
    await until(async () => (await runsOf(shop, 'due'))[0]?.finishedAt);
    const { clock, logger, jobs: serversJobs } = shop.platform;
    await serversJobs.close();
    shop.now += HOUR;

    const jobs = new SqliteJobs(':memory:', clock, logger);
    const parts = { engine: shop.engine, availability: shop.availability.subgraph };
    const command = () => createCatalog({ ...shop.platform, jobs }, parts).subgraph;
    // As when an earlier command was interrupted.
    await askPeer(command(), SyncStoresDocument, { storeIds: ['shop'] });
    const { syncStores } = await askPeer(command(), SyncStoresDocument, { storeIds: ['shop'], dryRun: true });
    await jobs.repeat('catalog.planSyncs', MINUTE);
    await jobs.work();
    const run = await endOf(shop, syncStores[0].id);
    await jobs.close();
    expect(run.changes).toMatchObject([{ externalId: 'a', effect: 'CREATED' }]);
    expect([await listed(shop, { storeIds: ['shop'] }), (await runsOf(shop, 'due')).length]).toEqual([[], 1]);
  });

  test('lets no secret into a run, the quarantine or the log', async () => {
    const store = new MemoryStore([]);
    store.script = function* (_, { secrets }) {
      const token = secrets.read({ env: 'TOKEN' });
      yield { kind: 'warning', message: `saw ${token}` };
      yield { kind: 'problem', message: `bad ${encodeURIComponent(token)}` };
      throw new Error(`refused ${token}`);
    };
    const { logger, lines } = recordingLogger();
    const shop = await open(store.config(), { env: { TOKEN: 'hunter/2' }, logger });
    const run = await syncNow(shop);
    expect(run).toMatchObject({ error: 'refused [secret]', warnings: ['saw [secret]'] });
    const shown = await shop.admin('{ quarantinedRecords(storeId: "shop") { nodes { reason } } }');
    expect(shown.quarantinedRecords.nodes).toEqual([{ reason: 'bad [secret]' }]);
    await until(() => lines.some(({ msg }) => msg === 'sync ended'));
    expect(JSON.stringify(lines)).not.toContain('hunter');
  });
}
