import { expect, jest, test } from '@jest/globals';
import { UsageCounter } from '../../../gateway/usage/UsageCounter.ts';
import { UsageStore } from '../../../gateway/usage/UsageStore.ts';
import { DAY } from '../../../platform/time.ts';

const send = (press, query, name, address = undefined, more = {}) =>
  press.post({ query, ...more }, name && { 'apollographql-client-name': name }, address);

/** The requests for a coordinate, by client. */
async function usesOf(press, coordinate) {
  await press.gateway.apis.shop.flushUsage();
  const usages = await new UsageStore(press).read();
  return Object.fromEntries(
    usages.flatMap(({ client, uses }) => (uses.has(coordinate) ? [[client, uses.get(coordinate).requests]] : [])),
  );
}

export function usage({ open }) {
  test('counts the fields of the operation that ran, by client, over instances and days, for 30 days', async () => {
    const first = await open();
    const second = await open({ state: first.state });
    const writes = jest.spyOn(first.state.space('gateway.usage'), 'commit');
    const both = 'query A { book { ...F again: title } } query B { book { sold } } fragment F on Book { title }';
    for (const [press, name] of [
      [first, 'web'],
      [second, 'web'],
      [first, undefined],
    ])
      await send(press, both, name, undefined, { operationName: 'A' });
    await send(first, '{ me book { title } }', 'refused');
    expect(writes).not.toHaveBeenCalled();
    await second.gateway.apis.shop.flushUsage();
    expect(await usesOf(first, 'Book.title')).toEqual({ web: 2, '(unnamed)': 1 });
    expect(await usesOf(first, 'Book.sold')).toEqual({});

    first.now += 29 * DAY;
    await send(first, '{ book { title } }', 'web');
    expect(await usesOf(first, 'Book.title')).toEqual({ web: 3, '(unnamed)': 1 });
    first.now += DAY;
    expect(await usesOf(first, 'Book.title')).toEqual({ web: 1 });
  });

  test('holds a bounded number of counts while the state is behind', async () => {
    const press = await open();
    const { shop } = press.gateway.apis;
    const counter = new UsageCounter('shop', press);
    const add = jest.spyOn(UsageStore.prototype, 'add').mockResolvedValue();
    const operation = shop.documents.analyse('{ book { id } }');
    for (let name = 0; name < 9000; name++)
      counter.count(operation, shop.executor.schema, 'address', { 'apollographql-client-name': `client ${name}` });
    await counter.flush();
    expect(Math.max(...add.mock.calls.map(([usages]) => [...usages].length))).toBe(2000);
    add.mockRestore();
  });

  test('keeps a bounded number of names, of which one address adds few, and loses no field to a flood', async () => {
    const press = await open();
    const flood = async (address) => {
      for (let name = 0; name < 30; name++) await send(press, '{ book { id } }', `${address} ${name}`, address);
      return Object.keys(await usesOf(press, 'Book.id')).length;
    };
    await send(press, '{ book { title } }', 'x'.repeat(1000));
    expect(await flood('192.0.2.1')).toBe(21);
    for (const host of [2, 3, 4, 5]) await flood(`192.0.2.${host}`);
    expect(await flood('192.0.2.6')).toBe(100);
    for (const name of ['late', 'x'.repeat(1000)]) await send(press, '{ book { title } }', name);
    expect(await usesOf(press, 'Book.title')).toEqual({ ['x'.repeat(64)]: 2, '(other)': 1 });
  });
}
