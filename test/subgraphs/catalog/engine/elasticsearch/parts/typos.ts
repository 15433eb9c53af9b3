import { expect, it } from '@jest/globals';
import type { SearchEngine } from '../../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { BY_PRICE, EVERYTHING, NO_TEXT, product, products } from '../../samples.ts';
import { publish, walk } from '../../walk.ts';
import { type Server, useFleets } from '../fleet.ts';

export function describeTypos(server: () => Server) {
  const newFleet = useFleets(server);
  const named = (...name: string[]) => ({ text: { ...NO_TEXT, name } });
  async function scores(engine: SearchEngine, snapshot: string, ...tokens: string[]) {
    const search = { filter: { ...EVERYTHING, term: { tokens } }, order: { ...BY_PRICE, ranked: true }, limit: 40 };
    return (await walk(engine, snapshot, search)).map(({ id, position }) => `${id} ${position[0]}`);
  }

  it('forgives longer words an edit or two, for fewer points than any right word, and only if asked to', async () => {
    const fleet = newFleet();
    const [strict, engine] = [await fleet.start(), await fleet.start({ settings: { typoTolerance: true } })];
    const snapshot = await publish(engine, [
      product(1, named('kettle', 'oak', 'rx7800', 'candlestick')),
      product(2, { text: { ...NO_TEXT, description: ['kettel'] } }),
    ]);
    expect(await scores(engine, snapshot, 'kettel')).toEqual(['shop:2 1', 'shop:1 0.5']);
    expect(await scores(engine, snapshot, 'kettle', 'oak')).toEqual(['shop:1 16']);
    expect(await scores(engine, snapshot, 'candelstik', 'oak')).toEqual(['shop:1 8.5']);
    for (const tooFar of ['oat', 'kittly', 'rx7900']) expect(await scores(engine, snapshot, tooFar)).toEqual([]);
    expect(await scores(strict, snapshot, 'kettel')).toEqual(['shop:2 1']);
  });

  it('gives every near word the same points, however many there are and whatever is written meanwhile', async () => {
    const engine = await newFleet({ typoTolerance: true, shards: 2 }).start();
    const near = products(300, (number) => named(`kettl${String.fromCodePoint(0x4e00 + number)}`));
    const snapshot = await publish(engine, near);
    await publish(engine, [product(0, named('kettle')), product(900, named('kettles'))]);
    expect(await scores(engine, snapshot, 'kettle')).toEqual(near.map(({ id }) => `${id} 0.5`));
  });
}
