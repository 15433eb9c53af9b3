import { expect, test } from '@jest/globals';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { giveWay } from '../../../platform/async/giveWay.ts';

function block(ms: number) {
  for (const end = performance.now() + ms; performance.now() < end;);
}

test('a loop that gives way lets other work in', async () => {
  let isServed = false;
  setTimeout(() => (isServed = true));
  while (!isServed) await giveWay();
  expect(isServed).toBe(true);
});

test('background work ends under a load that never does', async () => {
  let steps = 0;
  const load = (async () => {
    for (; steps < 10; await nextTurn()) block(1);
  })();
  for (; steps < 10; steps++) {
    block(1);
    await giveWay();
  }
  await load;
  expect(steps).toBe(10);
});
