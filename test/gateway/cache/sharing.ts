import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { AnswerStore } from '../../../gateway/cache/AnswerStore.ts';
import { PurgeLog } from '../../../gateway/cache/PurgeLog.ts';
import { allFields } from '../../../platform/state/State.ts';
import { until } from '../../support/until.ts';

export const PUBLIC = { 'cache-control': 'public, max-age=60' };
export const starsOf = (...ids) => `{ books(ids: [${ids}]) { stars } }`;

/** Two instances on one state, which `openState` connects to. */
export function sharing(libraryOf, openState) {
  let library, state, first, second;
  const stored = async () => (await allFields(state.space('gateway.cache'), 'answers:0')).size;

  beforeAll(async () => {
    [library, state] = [libraryOf(), await openState()];
    [first, second] = [await library.openGateway(state), await library.openGateway(await openState())];
  });
  beforeEach(async () => {
    Object.assign(library, { headers: { books: PUBLIC, ratings: PUBLIC }, hold: undefined, failing: [] });
    await first.purge({});
  });

  test('an instance gives what another has fetched, until either purges it', async () => {
    const answer = await first.ask(starsOf(1, 2));
    await until(async () => (await stored()) === 3);
    expect(await library.callsOf(async () => expect(await second.ask(starsOf(1, 2))).toEqual(answer))).toEqual([]);
    await first.purge({ subgraph: 'ratings', type: 'Book', keys: [2] });
    expect(await library.callsOf(() => second.ask(starsOf(1, 2)))).toEqual(['ratings 2']);
  });

  test('a fetch that is in flight at a purge is not kept, nor joined by a request that comes after', async () => {
    let release;
    const arrived = new Promise((resolve) => {
      library.hold = () => ((library.hold = undefined), resolve(), new Promise((done) => (release = done)));
    });
    const early = first.ask(starsOf(7));
    await arrived;
    await second.purge({ tags: ['book-7'] });
    const late = await first.ask(starsOf(7));
    release();
    const stale = await early;
    expect(late).not.toEqual(stale);
    for (const gateway of [first, second]) expect(await gateway.ask(starsOf(7))).not.toEqual(stale);
  });

  test('nothing from before a wipe of the purges is given', async () => {
    const before = await first.ask(starsOf(1));
    await state.space('gateway.cache').commit([{ op: 'delete', key: 'purges' }]);
    expect(await first.ask(starsOf(1))).not.toEqual(before);
    expect(await library.callsOf(() => first.ask(starsOf(1)))).toEqual([]);
  });

  test('the state holds a bounded amount, and the newest', async () => {
    const space = state.space('bounded');
    const store = new AnswerStore(space, 40_000);
    const answer = (length) => ({ text: 'x'.repeat(length), labels: [] });
    for (let key = 0; key < 100; key++) await store.share(new Map([[`${key}`, answer(700)]]));
    await store.share(new Map([['large', answer(2000)]]));
    const halves = await Promise.all(['answers:0', 'answers:1'].map((key) => allFields(space, key)));
    expect(halves.flatMap((half) => [...half.values()]).join('').length).toBeLessThan(40_000);
    await store.load(['0', '85', '99', 'large'], () => true);
    expect([...store.memory.keys()].sort()).toEqual(['85', '99']);
  });

  test('a long log of purges is read whole, and one that is full starts again and drops all', async () => {
    const space = state.space('long');
    const [writer, reader] = [new PurgeLog(space), new PurgeLog(space)];
    const stamp = await reader.catchUp();
    await Promise.all(Array.from({ length: 1100 }, (_, label) => writer.purge([`${label}`])));
    await reader.catchUp();
    const holds = (label) => reader.holds({ stamp, labels: [label] });
    expect(['0', '499', '500', '1099', 'other'].map(holds)).toEqual([false, false, false, false, true]);
    await writer.purge(['x'.repeat(4_000_000)]);
    await writer.purge([]);
    await reader.catchUp();
    expect([holds('other'), (await space.range('purges', 0, 10)).length]).toEqual([false, 1]);
  });
}
