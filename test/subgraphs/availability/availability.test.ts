import { expect, test } from '@jest/globals';
import { ProductWatcher } from '../../../subgraphs/availability/changes/ProductWatcher.ts';
import { TimeSlicer } from '../../../subgraphs/availability/flags/FreeView.ts';
import { sqlite } from './Deployment.ts';
import { describeAvailability } from './describeAvailability.ts';

describeAvailability(sqlite);

test('long passes share the turns of the event loop, a piece in each', async () => {
  const slicer = new TimeSlicer();
  const done = [0];
  let ticker = setImmediate(function tick() {
    done.push(0);
    ticker = setImmediate(tick);
  });
  await Promise.all([1, 2, 3].map(() => slicer.run(2500, () => done[done.length - 1]++)));
  clearImmediate(ticker);
  expect(done.filter(Boolean)).toEqual([...Array(6).fill(1000), ...Array(3).fill(500)]);
});

test('a client follows 50,000 products, and in a full process the one that follows the most gives way', async () => {
  const lookups = { product: async () => undefined, availability: async () => null };
  const watcher = new ProductWatcher({ listen: async () => {} }, () => lookups, { clock: () => 0 });
  const ids = new Set(Array.from({ length: 1000 }, (_, index) => `shop:${index}`));
  const tooMany = { code: 'TOO_MANY_SUBSCRIPTIONS' };
  const clientOf = (index) => (index < 50 ? 'heavy' : `client ${index % 5}`);
  const [oldest] = await Promise.all(Array.from({ length: 250 }, (_, index) => watcher.watch(ids, clientOf(index))));
  await expect(watcher.watch(new Set(['shop:a']), 'heavy')).rejects.toMatchObject(tooMany);
  await expect(watcher.watch(ids, 'newcomer')).resolves.toHaveProperty('next');
  await expect(oldest.next()).rejects.toMatchObject(tooMany);
  await expect(watcher.watch(ids, 'heavy')).rejects.toMatchObject(tooMany);
  await watcher.close();
});
