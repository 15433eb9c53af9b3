import { afterAll, beforeAll, expect, it } from '@jest/globals';
import type { SearchEngine } from '../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { BY_PRICE, EVERYTHING, flagsOf, having, merchant, NO_TEXT, product, removal } from '../samples.ts';
import { publish, walk, walkIds } from '../walk.ts';

const named = (...name) => ({ text: { ...NO_TEXT, name }, exact: [name.join('')] });
const dish = (number, merchantNumber, name, more) =>
  product(number, { merchantNumber, ...named(...name), tags: ['store:a'], ...more });

/** Merchants as a second kind of document, and the join with their products. */
export function describeMerchants(open: () => SearchEngine | Promise<SearchEngine>) {
  const curry = dish(1, 1, ['green', 'curry'], { merchantText: ['thai'] });
  let engine, snapshot;

  beforeAll(async () => {
    engine = await open();
    await engine.start();
    snapshot = await publish(engine, [
      merchant(0, { ...named('curry', 'house'), tags: ['store:b', 'own'], facetValues: ['cuisine:indian'] }),
      merchant(1, { ...named('thai'), facetValues: ['cuisine:thai'] }),
      merchant(2, named('deli')),
      merchant(3, {}, 'shop:1'),
      merchant(4, {}, 'shop;'),
      curry,
      dish(2, 2, ['green', 'salad']),
      dish(3, 2, ['red', 'curry'], { tags: ['store:b'] }),
      dish(4, 9, ['curry']),
    ]);
    await engine.write([removal(curry)]);
  }, 120_000);
  afterAll(() => engine?.close());

  async function find(asked) {
    const filter = { ...EVERYTHING, kind: 'merchant', ...asked };
    const hits = await walk(engine, snapshot, { filter, order: { ...BY_PRICE, ranked: true }, limit: 1 });
    expect((await engine.tally(snapshot, filter, {})).products).toBe(hits.length);
    return hits.map(({ id, position: [score] }) => (score > 0 ? `${id} ${score}` : id));
  }
  const term = (...tokens) => ({ term: having(tokens) });

  it('keeps the kinds apart, even under one id', async () => {
    expect(await engine.records(['shop:1', 'shop:2', 'm0'], 'merchant')).toEqual([
      'merchant shop:1',
      null,
      'merchant m0',
    ]);
    expect(await engine.records(['shop:1', 'm0', '#m0'])).toEqual([null, null, null]);
    expect(await engine.productIds({ limit: 9 })).toEqual(['shop:2', 'shop:3', 'shop:4']);
    expect(await engine.taggedIds({ tags: ['store:b', 'store:a'], after: 'shop:2', limit: 9 })).toEqual([
      'shop:3',
      'shop:4',
    ]);
    expect(await engine.findExact({ tag: 'own', tokens: ['curryhouse'], fresh: true })).toEqual([]);
    expect(await engine.tagsInUse(['own', 'store:b'])).toEqual(new Set(['store:b']));
    const filter = { ...EVERYTHING, ...term('curry') };
    expect(await walkIds(engine, snapshot, { filter })).toEqual(['shop:1', 'shop:3', 'shop:4']);
    expect((await engine.tally(snapshot, filter, {})).products).toBe(3);
    expect(await walkIds(engine, snapshot, { filter: { ...EVERYTHING, ...term('thai') } })).toEqual([]);
    expect(await find({})).toEqual(['m0', 'm1', 'm2', 'shop:1', 'shop;']);
  });

  it('lists merchants by a prefix, from a place on', async () => {
    expect(await engine.merchantIds({ limit: 2, after: 'm0' })).toEqual(['m1', 'm2']);
    expect(await engine.merchantIds({ prefix: 'shop:', limit: 9 })).toEqual(['shop:1']);
  });

  it('finds a merchant by one product of the snapshot, after those that match by themselves', async () => {
    expect(await find(term('curry'))).toEqual(['m0 8', 'm1', 'm2']);
    expect(await find(term('green', 'curry'))).toEqual(['m1']);
    expect(await find(term('thai', 'curry'))).toEqual(['m1']);
    expect(await find({ term: having([], 'greensalad') })).toEqual(['m2']);
    expect(await find({ term: having([]) })).toEqual([]);
  });

  it('holds such a merchant to the other filters', async () => {
    expect(await find({ ...term('curry'), facetValues: [['cuisine:thai']] })).toEqual(['m1']);
    expect(await find({ ...term('curry'), tags: [['own']] })).toEqual(['m0 8']);
    expect(await find({ ...term('curry'), flags: flagsOf({ merchants: [1] }) })).toEqual(['m0 8', 'm2']);
  });

  it('keeps to some stores, and to their products for the term', async () => {
    expect(await find({ soldIn: ['store:b'] })).toEqual(['m0', 'm2']);
    expect(await find({ soldIn: ['store:a'], ...term('curry') })).toEqual(['m1']);
    expect(await find({ soldIn: [] })).toEqual([]);
    expect(await find({ soldIn: [], ...term('curry') })).toEqual([]);
  });
}
