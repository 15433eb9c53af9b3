import { afterEach, beforeEach, expect, it } from '@jest/globals';
import { type SearchEngine, SnapshotGone } from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { until } from '../../../../support/until.ts';
import { expectedHits, expectedTally, plain } from '../model.ts';
import { BY_PRICE, EVERYTHING, having, NO_TEXT, product, products, removal } from '../samples.ts';
import { publish, scanRequest, walk, walkIds } from '../walk.ts';

export function describeSnapshots(open: () => SearchEngine | Promise<SearchEngine>) {
  let engine: SearchEngine;
  beforeEach(async () => {
    engine = await open();
    await engine.start();
  });
  afterEach(() => engine.close());

  it('names an empty catalog briefly, and finds nothing in it', async () => {
    const snapshot = await engine.snapshot();
    expect(snapshot.length).toBeLessThanOrEqual(40);
    for (const key of ['name', 'price']) {
      expect(await walk(engine, snapshot, { order: { ...BY_PRICE, key } })).toEqual([]);
    }
    expect(plain(await engine.tally(snapshot, EVERYTHING, { facets: true, prices: true }))).toEqual(
      expectedTally([], EVERYTHING),
    );
    expect(await engine.tagsInUse(['any'])).toEqual(new Set());
  });

  it('says that a snapshot which it never gave out is gone', async () => {
    await publish(engine, products(2));
    for (const snapshot of ['', 'no such snapshot', '999999999']) {
      await expect(engine.scan(scanRequest(snapshot))).rejects.toThrow(SnapshotGone);
      await expect(engine.tally(snapshot, EVERYTHING, {})).rejects.toThrow(SnapshotGone);
    }
  });

  it('keeps a snapshot as it was through writes and sweeps, while a new one shows them', async () => {
    const text = { ...NO_TEXT, name: ['kettle'] };
    const before = products(30, () => ({ text, facetValues: ['color:red'] }));
    const old = await publish(engine, before);
    const changes = [
      ...before.slice(0, 5).map(removal),
      ...before.slice(5, 10).map((change) => ({ ...change, document: undefined })),
      product(10, { text, sortKeys: { price: 900 }, facetValues: ['color:blue'] }),
      product(11, { text: { ...NO_TEXT, labels: ['kettle'] } }),
      product(12),
      product(40, { text }),
    ];
    const fresh = await publish(engine, changes);
    await engine.sweep();

    const filter = { ...EVERYTHING, term: having(['kettle']), price: { min: 0, max: 100 } };
    const search = { filter, order: { ...BY_PRICE, ranked: true }, backward: false };
    const after = [...before.slice(13), ...changes];
    for (const [snapshot, catalog] of [[old, before] as const, [fresh, after] as const]) {
      expect(await walk(engine, snapshot, { ...search, limit: 7 })).toEqual(expectedHits(catalog, search));
      expect(plain(await engine.tally(snapshot, filter, { facets: true, prices: true }))).toEqual(
        expectedTally(catalog, filter),
      );
    }
  });

  it('never goes back to an older catalog, nor shows half of a change', async () => {
    let written = 0;
    let seen = 0;
    let steps = 0;
    await until(async () => {
      const price = ++written;
      await engine.write([product(0, { tags: [`at:${price}`], sortKeys: { price } })]);
      const snapshot = await engine.snapshot();
      const shown = (await walk(engine, snapshot)).map(({ position }) => Number(position[1]));
      const now = shown[0] ?? 0;
      const tagged = await walkIds(engine, snapshot, { filter: { ...EVERYTHING, tags: [[`at:${now}`]] } });
      // A failed expectation in here would only count as "not yet".
      if (now < seen || shown.length > 1 || tagged.length !== shown.length) steps = NaN;
      if (now > seen) steps++;
      seen = now;
      return !(steps < 3);
    }, 55_000);
    expect(steps).toBe(3);
  });

  it('tells which tags a published product has', async () => {
    const [gone, drafted] = [product(1, { tags: ['gone', 'shared'] }), product(2, { tags: ['drafted'] })];
    await publish(engine, [gone, drafted]);
    await publish(engine, [
      removal(gone),
      { ...drafted, document: undefined },
      product(3, { tags: ['shared', '茶.*'] }),
    ]);
    const unknown = Array.from({ length: 3000 }, (_, n) => `unknown ${n}`);
    expect(await engine.tagsInUse(['gone', 'drafted', ...unknown, 'shared', 'Shared', '茶.*', '.*'])).toEqual(
      new Set(['shared', '茶.*']),
    );
    expect(await engine.tagsInUse([])).toEqual(new Set());
    expect(await engine.tagsInUse(['shared'], ['gone', '茶.*'])).toEqual(new Set(['shared']));
    expect(await engine.tagsInUse(['shared'], ['gone'])).toEqual(new Set());
    expect(await engine.tagsInUse(['shared'], [])).toEqual(new Set());
  });
}
