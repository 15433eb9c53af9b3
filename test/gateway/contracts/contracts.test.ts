import { describe, expect, test } from '@jest/globals';
import { contractChecks } from '../../../cli/index.ts';
import { shippedContracts } from '../../../gateway/contracts/Contract.ts';
import { availability } from './parts/availability.ts';
import { baseline } from './parts/baseline.ts';
import { catalog } from './parts/catalog.ts';
import { checkout } from './parts/checkout.ts';
import { failures } from './parts/failures.ts';
import { registry } from './parts/registry.ts';
import { verification } from './parts/verification.ts';

const subjects = [await availability(), await catalog(), await verification(), await checkout(), await registry()];
const checks = (await Promise.all(subjects.map(contractChecks))).flat();

// A new operation is checked here at once. Where it needs variables or data, add them in parts/SUBGRAPH.ts.
describe('with stand-ins for its peers,', () => {
  for (const { name, run } of checks) test(name, run);
});

test('every shipped contract is run on some subgraph', async () => {
  const titles = (await shippedContracts()).map(({ consumer, name }) => `${consumer}'s ${name}`);
  expect(titles).toEqual(expect.arrayContaining(["storefront's Search", "catalog's ReadFlags", "cli's StartImport"]));
  expect(titles.filter((title) => !checks.some(({ name }) => name.endsWith(` ${title}`)))).toEqual([]);
});

failures(subjects[0]);
baseline();
await import('../../../examples/reviews/contracts.test.js');
