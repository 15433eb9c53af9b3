import { expect } from '@jest/globals';
import { until } from '../../support/until.ts';
import { STORES } from './Model.ts';

const STORED = `query($ids: [ID!]!) {
  products(ids: $ids) { availability { available } merchant { isOpen } variants { price stockLevels { quantity } } }
}`;

/**
 * Once the writes have stopped: every acknowledged one is there, and each instance's search finds just what the records
 * say can be bought. What was in doubt is then known, and the model takes it up.
 */
export async function audit({ model, instances }) {
  const { products } = await instances[0].admin(STORED, { ids: model.products.map(({ id }) => id) });
  const wrong = [];
  const settle = (what, fact, value) => {
    if (!fact.possible().includes(value)) wrong.push({ what, value, possible: fact.possible() });
    fact.begin(value)(true);
  };
  const onSale = [];
  for (const [i, { id, externalId, price, stock, merchant }] of model.products.entries()) {
    const stored = products[i];
    settle(`the price of ${id}`, price, stored?.variants[0].price ?? null);
    if (!stored) continue;
    const { stockLevels } = stored.variants[0];
    // Stock that was lost with the state has no levels, and counts as none.
    const quantity = stockLevels === null ? 0 : (stockLevels[0]?.quantity ?? null);
    settle(`the stock of ${id}`, stock, quantity);
    settle(`whether ${merchant.id} is open`, merchant.open, stored.merchant.isOpen);
    const available = stored.merchant.isOpen && quantity !== 0;
    if (stored.availability?.available !== available) wrong.push({ what: `the availability of ${id}`, stored });
    if (available) onSale.push(externalId);
  }
  expect(wrong).toEqual([]);

  for (const instance of instances) {
    await until(async () => {
      expect((await instance.walk({ storeIds: STORES })).sort()).toEqual(onSale.sort());
      return true;
    });
  }
}
