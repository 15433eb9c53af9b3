import { expect, it } from '@jest/globals';
import { Unavailable } from '../../../../../../platform/errors.ts';
import type { Space, State } from '../../../../../../platform/state/State.ts';
import { MINUTE, SECOND } from '../../../../../../platform/time.ts';
import { type SearchEngine, SnapshotGone } from '../../../../../../subgraphs/catalog/engine/SearchEngine.ts';
import { until } from '../../../../../support/until.ts';
import { product, products } from '../../samples.ts';
import { scanRequest, walkIds } from '../../walk.ts';
import { type Fleet, openContexts, type Server, useFleets } from '../fleet.ts';

/** The same state, behind a line that can be cut. */
function cuttable(state: State) {
  const line = { isCut: false };
  const cut = () => Promise.reject(new Unavailable('The state store', undefined));
  const space = (name: string) =>
    new Proxy(state.space(name), { get: (real, call: keyof Space) => (line.isCut ? cut : real[call]) });
  return { line, state: { space } as State };
}

export function describeSharing(server: () => Server) {
  const newFleet = useFleets(server);
  const searchNow = async (engine: SearchEngine) => walkIds(engine, await engine.snapshot());
  const isKept = (engine: SearchEngine, snapshot: string) =>
    engine.scan(scanRequest(snapshot, { limit: 1 })).then(
      () => true,
      (error) => (error instanceof SnapshotGone ? false : Promise.reject(error)),
    );
  const ledgerOf = async ({ state, indexPrefix }: Fleet) =>
    (await state.space(`catalog-snapshots-${indexPrefix}`).scanFields('v1:open')).fields;
  let written = 0;
  /** A snapshot that no other shares, after a write that stands alone. */
  async function nextSnapshot(fleet: Fleet, engine: SearchEngine) {
    await engine.write([product(written++)]);
    fleet.pass(6 * SECOND);
    return engine.snapshot();
  }

  it('gives every instance one snapshot for as long as nothing is written', async () => {
    const fleet = newFleet();
    const engines = await Promise.all([fleet.start(), fleet.start(), fleet.start()]);
    await engines[0].write(products(3));
    const names = await Promise.all(engines.map((engine) => engine.snapshot()));
    fleet.pass(10 * MINUTE);
    await engines[1].putEntries('store', [['shop', 'a shop']]);
    names.push(await engines[1].snapshot());
    expect(new Set(names).size).toBe(1);
    expect(await walkIds(engines[2], names[0])).toHaveLength(3);
    expect(await openContexts(server(), fleet)).toBe(1);
  });

  it('shows a write within two seconds, though its writer never reaches the state', async () => {
    const fleet = newFleet();
    const { line, state } = cuttable(fleet.state);
    const [reader, writer] = [await fleet.start(), await fleet.start({ state })];
    line.isCut = true;
    for (const count of [1, 2, 3, 4]) {
      await writer.write([product(count)]);
      fleet.pass(2 * SECOND);
      expect(await searchNow(reader)).toHaveLength(count);
    }
  });

  it('opens fewer snapshots under constant writes, lags less than 30 s, and keeps the walk that is in use', async () => {
    const fleet = newFleet({ maxSnapshots: 6 });
    const engines = [await fleet.start(), await fleet.start()];
    const walked = await nextSnapshot(fleet, engines[0]);
    const writtenAt: number[] = [];
    const names = new Set<string>();
    let seen = 0;
    for (let round = 1; round <= 100; round++) {
      await engines[0].write([product(0, { sortKeys: { price: -round } })]);
      writtenAt[round] = fleet.clock();
      fleet.pass(1850);
      const engine = engines[round % 2];
      const name = await engine.snapshot();
      const shown = -(await engine.scan(scanRequest(name, { limit: 1 }))).hits[0].position[1];
      expect(shown).toBeGreaterThanOrEqual(seen);
      seen = shown;
      names.add(name);
      expect(fleet.clock() - (writtenAt[seen + 1] ?? Infinity)).toBeLessThan(30 * SECOND);
      expect(await isKept(engines[1], walked)).toBe(true);
    }
    expect(names.size).toBeGreaterThan(6);
    expect(names.size).toBeLessThan(90);
    expect(await openContexts(server(), fleet)).toBe(6);
    expect(await ledgerOf(fleet)).toHaveLength(6);

    fleet.pass(1850);
    await until(
      async () => (await engines[0].scan(scanRequest(await engines[0].snapshot()))).hits[0].position[1] === -100,
    );
  }, 120_000);

  it('lets go of a snapshot 30 minutes after its last use on any instance, and of any at its greatest age', async () => {
    const fleet = newFleet({ maxSnapshotAgeMinutes: 60 });
    const [engine, other] = [await fleet.start(), await fleet.start()];
    const [idle, used] = [await nextSnapshot(fleet, engine), await nextSnapshot(fleet, engine)];
    const keptAfter = async (minutes: number, snapshot: string) => {
      fleet.pass(minutes * MINUTE);
      await engine.sweep();
      return isKept(other, snapshot);
    };
    expect(await keptAfter(29, used)).toBe(true);
    expect(await keptAfter(2, idle)).toBe(false);
    expect(await keptAfter(27, used)).toBe(true);
    expect(await keptAfter(3, used)).toBe(false);
    expect(await ledgerOf(fleet)).toEqual([]);
    expect(await openContexts(server(), fleet)).toBe(0);
    expect(await searchNow(engine)).toHaveLength(2);
  });

  it('searches on snapshots of its own while the state is down, and never goes back in time', async () => {
    const fleet = newFleet();
    const { line, state } = cuttable(fleet.state);
    const [engine, other] = [await fleet.start({ state }), await fleet.start()];
    const shared = await nextSnapshot(fleet, engine);
    await walkIds(engine, shared);

    line.isCut = true;
    for (let count = 2; count < 9; count++)
      expect(await walkIds(engine, await nextSnapshot(fleet, engine))).toHaveLength(count);
    expect(await walkIds(engine, shared)).toHaveLength(1);
    expect(await openContexts(server(), fleet)).toBe(1 + 4);

    fleet.pass(2 * SECOND);
    await other.snapshot();
    await engine.write([product(written++)]);
    const own = await engine.snapshot();
    const seen = await walkIds(engine, own);
    line.isCut = false;
    await until(async () => (await engine.snapshot()) !== own);
    expect(await searchNow(engine)).toEqual(seen);
    expect(await walkIds(engine, own)).toEqual(seen);
    await engine.close();
    expect(await openContexts(server(), fleet)).toBe((await ledgerOf(fleet)).length);
  });
}
