import { expect, test } from '@jest/globals';
import { buildSchema, parse } from 'graphql';
import { UsageCounter } from '../../gateway/usage/UsageCounter.ts';
import { listUsage, UsageStore } from '../../gateway/usage/UsageStore.ts';
import { createLogger } from '../../platform/logger.ts';
import { SqliteState } from '../../platform/state/sqlite/SqliteState.ts';

const schema = buildSchema('type Query { products(ids: [ID]): Int }');

test('large documents do not pile up while they wait to be counted', async () => {
  const platform = { state: new SqliteState(':memory:', Date.now), clock: Date.now, logger: createLogger('silent') };
  const counter = new UsageCounter('shop', platform);
  const document = parse(`{ products(ids: [${'1 '.repeat(9000)}]) }`);
  // Each takes 3.6 MB, and nothing can be stored between them.
  for (let i = 0; i < 30; i++) counter.count({ document }, schema, '10.0.0.1');
  await counter.flush();
  const [{ requests }] = listUsage(await new UsageStore(platform).read(), { coordinate: 'Query.products' });
  expect(requests).toBe(10);
  await platform.state.close();
});
