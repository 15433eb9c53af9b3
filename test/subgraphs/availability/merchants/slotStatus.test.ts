import { expect, test } from '@jest/globals';
import { HOUR, SLOT } from '../../../../platform/time.ts';
import { NOON, shopsOfEachTest } from '../../../support/Shop.ts';

const open = shopsOfEachTest();
const slot = (index) => new Date(NOON + HOUR + index * SLOT).toISOString();

test('a slot says why it cannot be had, whatever is booked in it', async () => {
  const shop = await open();
  const merchantId = 'eat:anna';
  const merchant = {
    id: merchantId,
    name: 'Anna',
    openingHours: '12:00-14:30',
    timeZone: 'UTC',
    slotCapacity: 2,
    leadTimeMinutes: 30,
  };
  await shop.write('upsertMerchants', 'merchants', 'MerchantInput', [merchant]);
  for (const [index, quantity] of [1, 1, 2, 1, 1, 1].entries())
    await shop.query(
      `mutation { holdSlot(merchantId: "${merchantId}", start: "${slot(index)}", quantity: ${quantity}) { __typename } }`,
    );
  await shop.write('setClosures', 'closures', 'ClosureInput', [{ merchantId, from: slot(4), to: slot(5) }]);
  await shop.write('setSlotAvailability', 'slots', 'SlotAvailabilityInput', [
    { merchantId, start: slot(5), available: false },
  ]);
  await shop.write('setSlotRules', 'rules', 'SlotRulesInput', [{ merchantId, capacity: 2, leadTimeMinutes: 90 }]);

  async function statuses(quantity) {
    const query = `{ merchant(id: "${merchantId}") { slots(from: "${slot(1)}", to: "${slot(7)}", quantity: ${quantity}) { status } } }`;
    return (await shop.query(query)).merchant.slots.map(({ status }) => status);
  }
  expect(await statuses(1)).toEqual(['TOO_SOON', 'FULL', 'FREE', 'CLOSED', 'CLOSED', 'CLOSED']);
  expect((await statuses(2))[2]).toBe('FULL');
});
