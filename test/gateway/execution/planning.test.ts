import { expect, jest, test } from '@jest/globals';
import { parse } from 'graphql';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BackgroundPlanner } from '../../../gateway/execution/BackgroundPlanner.ts';
import { until } from '../../support/until.ts';
import { compose, executionOf, executorOf } from './parts/federation.ts';
import { codesOf, open } from './parts/shelf.ts';

test('planning stops at its time limit, and the planner works on', async () => {
  const { run } = await open({ execution: { planningTimeoutMs: 500 } });
  const wide = (inner) => Array.from({ length: 12 }, (_, i) => `a${i}: copies(count: 1) { ${inner} }`).join(' ');
  const twins = Array.from({ length: 12 }, (_, i) => `b${i}: twins(count: 1) { ...B }`).join(' ');
  const query = `{ items(ids: 1) { ${wide('...A')} } } fragment A on Item { ${twins} } fragment B on Item { ${wide('twins(count: 1) { stock }')} }`;
  expect(codesOf(await run(query))).toEqual(['OPERATION_TOO_COMPLEX']);
  expect(await run('{ items(ids: 1) { id } }')).toEqual({ data: { items: [{ id: '1' }] } });
});

test('a large operation is planned once, in a thread, while other requests are served', async () => {
  const { run } = await open({ execution: { planningTimeoutMs: 60_000 } });
  const aliases = Array.from({ length: 250 }, (_, i) => `a${i}`);
  const large = parse(`{ items(ids: 7) { ${aliases.map((alias) => `${alias}: stock`).join(' ')} } }`);
  const order = [];
  const finish = (name, query) => run(query).finally(() => order.push(name));
  const threaded = jest.spyOn(BackgroundPlanner.prototype, 'plan');
  const [first, second] = await Promise.all([
    finish('large', large),
    finish('large', large),
    finish('small', '{ items(ids: 1) { id } }'),
  ]);
  expect(order).toEqual(['small', 'large', 'large']);
  expect(first).toEqual({ data: { items: [Object.fromEntries(aliases.map((alias) => [alias, 7]))] } });
  expect(second).toEqual(first);
  expect(threaded).toHaveBeenCalledTimes(1);
  threaded.mockRestore();
});

test('a busy gateway leaves a few new operations to the thread, never behind a large one, and an idle gateway none', async () => {
  const sdls = { own: 'type Query { ping: Int }' };
  const subgraphs = [{ name: 'own', execute: async () => ({ data: { ping: 1 } }) }];
  const executor = await executorOf(compose(sdls), subgraphs);
  const threaded = jest.spyOn(BackgroundPlanner.prototype, 'plan');
  const known = executionOf('{ ping }');
  const sendNew = async (client = 'one') =>
    expect(await executor.execute(executionOf('{ ping }', { caller: { ...known.caller, client } }))).toEqual({
      data: { ping: 1 },
    });
  const makeBusy = () => Promise.all(Array.from({ length: 20 }, () => executor.execute(known)));
  await executor.execute(known);
  await sendNew();
  expect(threaded).not.toHaveBeenCalled();
  await until(async () => {
    await makeBusy();
    await sendNew();
    return threaded.mock.calls.length > 0;
  });

  // More in one tick than the thread's queue holds.
  await makeBusy();
  await Promise.all(Array.from({ length: 60 }, (_, client) => sendNew(`client ${client}`)));

  await makeBusy();
  threaded.mockClear();
  const large = `{ ${Array.from({ length: 250 }, (_, i) => `a${i}: ping`).join(' ')} }`;
  await Promise.all([executor.execute(executionOf(large)), sendNew()]);
  expect(threaded).toHaveBeenCalledTimes(1);
  threaded.mockRestore();
});

test('a small operation that is hard to plan is left to the thread too', async () => {
  // Each step changes the subgraph, so the planner tries each of the four kinds at each level.
  const nodes = (field) =>
    `interface Node { id: ID! ${field} }` +
    [0, 1, 2, 3].map((i) => `type Kind${i} implements Node @key(fields: "id") { id: ID! ${field} }`).join(' ');
  const sdls = {
    roots: `type Query { node: Node  ping: Int } ${nodes('')}`,
    next: nodes('next: Node'),
    prev: nodes('prev: Node'),
  };
  const subgraphs = Object.keys(sdls).map((name) => ({ name, execute: async () => ({ data: { ping: 1 } }) }));
  const executor = await executorOf(compose(sdls), subgraphs, { execution: { planningTimeoutMs: 500 } });
  const order = [];
  const finish = (name, query) => executor.execute(executionOf(query)).finally(() => order.push(name));
  const ping = parse('{ ping }');
  await executor.execute(executionOf(ping));
  const [hard] = await Promise.all([
    finish('hard', `{ node { ${'next { prev { '.repeat(8)} id ${'} } '.repeat(8)} } }`),
    nextTurn().then(() => finish('easy', ping)),
  ]);
  expect([codesOf(hard), order]).toEqual([['OPERATION_TOO_COMPLEX'], ['easy', 'hard']]);
});
