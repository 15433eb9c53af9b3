import { expect, test } from '@jest/globals';
import { z } from 'zod';
import { Records } from '../../../platform/records/Records.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { connectorChecks } from '../../../stores/conformance/connectorChecks.ts';
import { definePlatform } from '../../../stores/Connector.ts';
import { hostedSettings } from '../../../stores/ordering/hostedSettings.ts';
import { storeConfig } from '../../../stores/storeConfig.ts';
import { HostedOrdering } from '../../../subgraphs/checkout/orders/HostedOrdering.ts';
import { customer } from './Buyer.ts';

const records = new Records(new SqliteState(':memory:', Date.now).space('checkout'), Date.now);
const terms = { ...hostedSettings.parse({}), maxOpenOrders: 20, keepContactDays: 30 };
const ordering = new HostedOrdering(records, terms).for({ customer, client: 'one' });
const lines = [{ productId: 'soup', quantity: 2, listing: { variantId: 'eat:soup~1', name: 'Soup', unitPrice: 800 } }];

const checks = connectorChecks({
  platform: definePlatform('hosted', z.strictObject({}), () => ({ capabilities: ['ORDERS'], ordering })),
  settings: () => ({}),
  order: () => ({ request: { currencyCode: 'USD', lines, customer }, payment: { method: 'on-collection' } }),
});

test.each(checks.filter(({ name }) => name.includes('an order')))('the hosted ordering $name', ({ run }) => run());

test('a store with a checkout of its own cannot have its orders hosted', () => {
  const { error } = storeConfig.safeParse({
    id: 'main',
    platform: 'woocommerce',
    url: 'https://shop.example',
    orders: {},
  });
  expect(error.issues).toMatchObject([{ path: ['orders'], message: 'is for a store with no checkout of its own' }]);
});
