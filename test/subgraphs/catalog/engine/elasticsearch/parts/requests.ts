import { afterEach, expect, it } from '@jest/globals';
import { Unavailable } from '../../../../../../platform/errors.ts';
import { SECOND } from '../../../../../../platform/time.ts';
import { SnapshotGone } from '../../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { askServer } from '../../../../../support/opensearch.ts';
import { until } from '../../../../../support/until.ts';
import { expectedHits, expectedTally, plain } from '../../model.ts';
import { BY_PRICE, EVERYTHING, flagsOf, product, products, removal, samples } from '../../samples.ts';
import { publish, scanRequest, walk, walkIds } from '../../walk.ts';
import { elasticsearchStandIn } from '../elasticsearchStandIn.ts';
import { type Server, useFleets } from '../fleet.ts';
import { type Handler, refusal, type Request, startProxy } from '../proxy.ts';

const pass: Handler = (request, forward) => forward(request);
const isBulk = ({ path }: Request) => path.endsWith('/_bulk');
const hungUp = () => Promise.reject(new Error('The connection is cut.'));

export function describeRequests(server: () => Server) {
  const newFleet = useFleets(server);
  const proxies: { close(): void }[] = [];
  afterEach(() => proxies.splice(0).forEach((proxy) => proxy.close()));
  /** A proxy whose `handle` can be changed. */
  async function between(handle = pass) {
    const started = await startProxy(server().url, (request, forward) => proxy.handle(request, forward));
    const proxy = { ...started, handle };
    proxies.push(proxy);
    return proxy;
  }

  it.each(['8.1.0', '9.2.0'])('speaks the dialect of Elasticsearch %s to a stand-in', async (version) => {
    const proxy = await between(elasticsearchStandIn(version));
    const fleet = newFleet({ maxSnapshots: 2 });
    const engine = await fleet.start({ url: proxy.url });
    const { change, filter, order } = samples(5);
    const catalog = Array.from({ length: 100 }, (_, index) => change(index));
    await engine.write(catalog);
    const snapshot = await engine.snapshot();
    for (let round = 0; round < 15; round++) {
      const search = { filter: filter(catalog, true), order: order(), backward: round % 2 === 0 };
      const positions = (await walk(engine, snapshot, { ...search, limit: 20 })).map(({ position }) => position);
      expect(positions).toEqual(expectedHits(catalog, search).map(({ position }) => position));
      expect(plain(await engine.tally(snapshot, search.filter, { facets: true, prices: true }))).toEqual(
        expectedTally(catalog, search.filter),
      );
    }
    fleet.pass(3600 * SECOND);
    expect((await engine.reindex()).products).toBe(100);
    await expect(walk(engine, snapshot)).rejects.toThrow(SnapshotGone);
    expect(proxy.requests.map(({ method, path }) => `${method} ${path}`)).toContain('DELETE /_pit');
    expect(fleet.log.join()).toContain('"product":"Elasticsearch"');
  });

  it('sends sparse flags as a bitmap, as terms or not at all, and stops at a landmark', async () => {
    const proxy = await between();
    const fleet = newFleet();
    const catalog = products(6000);
    await (await fleet.start()).write(catalog);
    const numbers = catalog.map((_, number) => number);
    const inStock = (isIn: (number: number) => boolean) => ({
      ...EVERYTHING,
      flags: flagsOf({ products: numbers.filter((number) => !isIn(number)) }),
    });
    const [sparse, dense] = [inStock((number) => number % 50 === 7), inStock((number) => number % 50 !== 7)];

    for (const [settings, sent] of [
      [{}, /"post_filter".*"value_type":"bitmap"/],
      [{ bitmapFilter: false }, /"post_filter".*"number.column":\[7,57,107,/],
      [{ bitmapFilter: false, termsLimit: 100 }, /^(?!.*"terms")/],
    ] as const) {
      const engine = await fleet.start({ url: proxy.url, settings });
      const snapshot = await engine.snapshot();
      const firstPage = async (filter: typeof sparse) => {
        const before = proxy.requests.length;
        const { hits } = await engine.scan(scanRequest(snapshot, { filter, limit: 5 }));
        return { ids: hits.map(({ id }) => id), bodies: proxy.requests.slice(before).map(({ body }) => body) };
      };
      await until(async () => (await firstPage(sparse)).bodies.join().includes('"lte"'));
      expect(await firstPage(sparse)).toEqual({
        ids: [7, 57, 107, 157, 207].map((number) => `shop:${number}`),
        bodies: [expect.stringMatching(sent)],
      });
      expect((await firstPage(dense)).bodies).toEqual([expect.not.stringContaining('"terms"')]);
      for (const backward of [false, true]) {
        const search = { filter: sparse, order: BY_PRICE, backward };
        const expected = expectedHits(catalog, search).map(({ id }) => id);
        expect(await walkIds(engine, snapshot, { ...search, limit: 9 })).toEqual(expected);
      }
    }
  });

  it('backs off on 429, and sends again only what was refused', async () => {
    const busy = refusal(429, 'es_rejected_execution_exception');
    const sizes: number[] = [];
    const proxy = await between(async (request, forward) => {
      if (!isBulk(request)) return forward(request);
      const lines = request.body.trimEnd().split('\n');
      if (sizes.push(lines.length / 2) === 1) return busy;
      const { body } = await forward({ ...request, body: `${lines.slice(0, 4).join('\n')}\n` });
      const refused = Array.from({ length: lines.length / 2 - body.items.length }, () => ({ index: busy.body }));
      return { status: 200, body: { errors: true, items: [...body.items, ...refused] } };
    });
    const engine = await newFleet().start({ url: proxy.url });
    await engine.write(products(5));
    expect(sizes).toEqual([5, 5, 3, 1]);
    expect(await engine.productIds({ limit: 10 })).toHaveLength(5);
  });

  it('gives up on a server that stays busy, and fails a write of which one item is refused', async () => {
    const fleet = newFleet();
    const engine = await fleet.start();
    await expect(engine.write([product(1), product(2, { number: 2 ** 40 })])).rejects.toThrow(/parse field \[number/);

    const proxy = await between((request, forward) => (isBulk(request) ? refusal(429, 'busy') : forward(request)));
    const impatient = fleet.create({ url: proxy.url, settings: { requestTimeoutMs: 1500 } });
    await expect(impatient.write([product(3)])).rejects.toThrow(Unavailable);
    expect(proxy.requests.filter(isBulk).length).toBeLessThan(15);
  });

  it('lets a write that arrives after it was given up on undo nothing', async () => {
    let deliver: (() => unknown) | undefined;
    const proxy = await between((request, forward) => {
      if (!isBulk(request)) return forward(request);
      deliver = () => forward(request);
      return hungUp();
    });
    const fleet = newFleet();
    const [unlucky, engine] = [await fleet.start({ url: proxy.url }), await fleet.start()];
    await expect(unlucky.write([product(1), product(2), removal(product(3))])).rejects.toThrow(Unavailable);
    fleet.pass(1);
    await engine.write([{ ...product(1), record: 'newer' }, removal(product(2)), product(3)]);
    await deliver!();
    expect(await engine.records(['shop:1', 'shop:2', 'shop:3'])).toEqual(['newer', null, 'record of shop:3']);
  });

  it('keeps a snapshot through a busy server, a slow shard and a request that is too large', async () => {
    const proxy = await between();
    const engine = await newFleet().start({ url: proxy.url });
    const snapshot = await publish(engine, products(3));
    const late: Handler = async (request, forward) => {
      return { status: 200, body: { ...(await forward(request)).body, timed_out: true } };
    };
    const down = () => ({ status: 502, body: 'Bad gateway' });
    for (const handle of [() => refusal(429, 'circuit_breaking_exception'), down, late]) {
      proxy.handle = handle;
      await expect(walk(engine, snapshot)).rejects.toThrow(Unavailable);
    }
    proxy.handle = pass;
    const tags = [Array.from({ length: 70_000 }, (_, at) => `${at}`)];
    await expect(walk(engine, snapshot, { filter: { ...EVERYTHING, tags } })).rejects.toThrow(/max_terms_count/);
    expect(await walkIds(engine, snapshot)).toHaveLength(3);
  });

  it('closes its idlest snapshot where the node has no context to spare', async () => {
    const limit = (value: number | null) =>
      askServer(server().url, 'PUT', '/_cluster/settings', { transient: { 'search.max_open_pit_context': value } });
    const fleet = newFleet({ replicas: 0 });
    const engine = await fleet.start();
    await limit(2);
    try {
      for (const count of [1, 2, 3, 4]) {
        await engine.write([product(count)]);
        fleet.pass(6 * SECOND);
        expect(await walkIds(engine, await engine.snapshot())).toHaveLength(count);
      }
    } finally {
      await limit(null);
    }
  });

  it.each([
    ['while copying', isBulk],
    ['before the switch', ({ path }: Request) => path === '/_aliases'],
  ])('loses nothing to a reindex that dies %s, and tidies up when run again', async (_, isLast) => {
    let isDead = false;
    const proxy = await between((request, forward) => {
      isDead ||= isLast(request);
      return isDead ? hungUp() : forward(request);
    });
    const fleet = newFleet();
    const engine = await fleet.start();
    await engine.write(products(3));
    await expect(fleet.create({ url: proxy.url }).reindex()).rejects.toThrow(Unavailable);
    const indices = async () => Object.keys(await askServer(server().url, 'GET', `/${fleet.indexPrefix}-products-*`));
    expect(await indices()).toHaveLength(2);

    await engine.write([removal(product(0)), product(3)]);
    const { index } = await engine.reindex();
    expect(await indices()).toEqual([index]);
    expect(await engine.productIds({ limit: 10 })).toEqual(['shop:1', 'shop:2', 'shop:3']);
  });

  it('carries over what is written in the last moment before the switch, also by a writer that then dies', async () => {
    const fleet = newFleet();
    const mortal = await between((request, forward) =>
      request.path.endsWith('/_alias') ? hungUp() : forward(request),
    );
    const [writer, dying] = [await fleet.start(), fleet.create({ url: mortal.url })];
    await writer.write(products(3));
    let atTheSwitch;
    const proxy = await between(async (request, forward) => {
      if (request.path !== '/_aliases') return forward(request);
      await writer.write([removal(product(0)), product(3)]);
      await dying.write([removal(product(1)), product(4)]).catch(() => undefined);
      const answer = await forward(request);
      atTheSwitch = await writer.records(['shop:0', 'shop:3']);
      return answer;
    });
    await fleet.create({ url: proxy.url }).reindex();
    expect(atTheSwitch).toEqual([null, 'record of shop:3']);
    expect(await writer.productIds({ limit: 10 })).toEqual(['shop:2', 'shop:3', 'shop:4']);
  });
}
