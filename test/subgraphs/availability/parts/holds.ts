import { beforeEach, describe, expect, test } from '@jest/globals';
import { DAY, MINUTE, SLOT } from '../../../../platform/time.ts';
import { UNGROUPED_HOLDS } from '../../../../subgraphs/availability/holds/Hold.ts';
import { HOLD_CAPS } from '../../../../subgraphs/availability/holds/limits.ts';
import { NOW, useDeployment } from '../Deployment.ts';
import { Desk, EVENING, operator, shopper, stranger } from '../Desk.ts';
import { iso, product, variantId } from '../Instance.ts';

const [ann, bob] = [shopper('ann'), shopper('bob')];
const kindsOf = (results) => results.map(({ __typename }) => __typename);

export function holds(openStore) {
  describe('holds', () => {
    const the = useDeployment(openStore);
    let a, b;
    beforeEach(async () => {
      [a, b] = [new Desk(the.a), new Desk(the.b)];
      await the.a.register([product('a', [{ sku: 'a', stock: { quantity: 10 } }])]);
      await a.setRules([{ merchantId: 'm', capacity: 3 }]);
    });

    test('fifty at once on two instances, for the last three places, give three', async () => {
      const results = await Promise.all(Array.from({ length: 50 }, (_, n) => [a, b][n % 2].hold(stranger(`c${n}`))));
      expect(results.filter(({ state }) => state === 'HELD')).toHaveLength(3);
      expect([await a.remaining(), await b.remaining()]).toEqual([0, 0]);
      expect(results.filter(({ state }) => !state)).toEqual(
        Array(47).fill({
          __typename: 'SlotFullError',
          message: 'This slot has 0 places left, too few for 1.',
          remaining: 0,
          nextAvailable: iso(EVENING + SLOT),
        }),
      );
    });

    test('a full slot leaves the flags on every instance, and is back when a hold lapses, with no write', async () => {
      expect(await b.closed()).toEqual([]);
      const { id, expiresAt } = await a.hold(ann, { quantity: 2, start: EVENING + MINUTE });
      expect(expiresAt).toBe(iso(NOW + 10 * MINUTE));
      expect([await b.closed(), await b.closed(EVENING, { quantity: 2 })]).toEqual([[], [0]]);
      expect(await a.hold(bob, { quantity: 2 })).toMatchObject({ remaining: 1 });
      the.now += 5 * MINUTE;
      await a.hold(bob);
      expect([await b.closed(), await b.closed(EVENING + SLOT)]).toEqual([[0], []]);

      the.now += 5 * MINUTE;
      const calls = await the.b.callsOf(async () => expect(await b.closed()).toEqual([]));
      expect(calls.map(([method]) => method)).not.toContain('commit');
      expect([await b.remaining(), await b.find(ann, id)]).toEqual([2, { state: 'EXPIRED' }]);
      expect(await b.confirm(id)).toEqual({ __typename: 'HoldEndedError', message: 'The hold has expired.' });
      the.now += 5 * MINUTE;
      expect(await b.closed(EVENING, { quantity: 3 })).toEqual([]);
    });

    test('the holds of a crowded day end in groups, and each is still released, booked and taken over alone', async () => {
      await a.setRules([{ merchantId: 'm', capacity: 1000 }]);
      for (let n = 0; n < UNGROUPED_HOLDS; n++) await a.hold(operator(), { start: EVENING + SLOT });
      const held = [];
      for (const [n, name] of ['ann', 'bob', 'cy', 'di'].entries()) {
        the.now += 1000;
        held.push(await a.hold(shopper(name), { quantity: 2 ** n }));
      }
      expect(held.map(({ expiresAt }) => expiresAt)).toEqual(Array(4).fill(iso(NOW + 10.5 * MINUTE)));
      expect(await b.remaining()).toBe(1000 - 15);

      for (const desk of [a, b]) await desk.release(ann, held[0].id);
      expect(await b.confirm(held[1].id)).toMatchObject({ state: 'CONFIRMED' });
      expect(await b.remaining()).toBe(1000 - 14);
      the.now += MINUTE;
      expect(await b.holdByKey('k', { quantity: 3, shopperIds: ['cy'] })).toMatchObject({ id: held[2].id });
      expect(await b.remaining()).toBe(1000 - 13);

      the.now = NOW + 10.5 * MINUTE;
      expect([await b.remaining(), await b.find(shopper('di'), held[3].id)]).toEqual([1000 - 5, { state: 'EXPIRED' }]);
      expect(await b.holdByKey('late', { shopperIds: ['di'] })).not.toMatchObject({ id: held[3].id });
    });

    test('past the caps the client with the most holds loses its oldest, never a booking, and the newcomer is served', async () => {
      const { total } = HOLD_CAPS;
      HOLD_CAPS.total = 3;
      const booked = await a.hold(stranger('heavy'), { start: EVENING + DAY });
      await a.confirm(booked.id);
      const held = [];
      for (const client of ['light', 'heavy', 'heavy']) {
        the.now += MINUTE;
        held.push(await a.hold(stranger(client)));
      }
      held.push(await b.hold(stranger('new'), { start: EVENING + SLOT }));
      HOLD_CAPS.total = total;
      const states = await Promise.all([booked, ...held].map(async ({ id }) => (await b.find(operator(), id))?.state));
      expect([states, await b.remaining()]).toEqual([['CONFIRMED', 'HELD', undefined, 'HELD', 'HELD'], 1]);
    });

    test('one that was never booked is deleted a day after its end, with a day that has nothing else', async () => {
      const start = EVENING + 100 * DAY;
      const { id } = await a.hold(ann, { start });
      the.now += 2 * DAY;
      await the.a.jobs.runRepeating();
      const day = await the.space.scanFields(`day:${Math.floor(start / DAY)}`);
      expect([await b.find(ann, id), day.fields]).toEqual([null, []]);
    });

    test('flags and fields agree on a hold after the clock has stepped back', async () => {
      await a.hold(ann, { quantity: 3 });
      the.now += 20 * MINUTE;
      expect(await b.closed()).toEqual([]);
      the.now = NOW;
      expect([await b.closed(), await b.remaining()]).toEqual([[0], 0]);
    });

    test('only its holder releases one, only an operator confirms, and a booking stays until it is cancelled', async () => {
      const [own, anonymous] = [await a.hold(ann, { quantity: 2 }), await a.hold(stranger('x'))];
      for (const id of [own.id, 'nonsense', `${own.id.slice(0, -22)}${'a'.repeat(22)}`]) {
        expect([await b.find(bob, id), (await b.release(bob, id)).__typename]).toEqual([null, 'HoldNotFoundError']);
      }
      await expect(b.confirm(own.id, ann)).rejects.toThrow('Cannot query field "confirmHold"');
      expect((await b.confirm(own.id, operator({ merchantIds: ['other'] }))).__typename).toBe('ForbiddenError');
      for (const again of [a, b]) {
        expect(await again.release(stranger('y'), anonymous.id)).toMatchObject({ state: 'RELEASED' });
        expect(await again.confirm(own.id)).toMatchObject({ state: 'CONFIRMED', expiresAt: null });
      }
      the.now += 60 * MINUTE;
      expect(await a.release(ann, own.id)).toMatchObject({ message: 'The hold has been confirmed.' });
      expect(await a.remaining()).toBe(1);
      expect(await the.a.field('Merchant', 'm', 'holds { id }')).toEqual([{ id: own.id }]);
      for (const again of [a, b]) expect(await again.cancel(own.id)).toMatchObject({ state: 'CANCELLED' });
      expect(await a.remaining()).toBe(3);
    });

    test('a slot that is past, too soon or shut is refused with the next one, and bad input with its field', async () => {
      await a.setRules([{ merchantId: 'm', leadTimeMinutes: 20 }]);
      await the.a.setClosures([{ merchantId: 'm', from: iso(EVENING), to: iso(EVENING + 2 * SLOT) }]);
      const next = async (start) => (await a.hold(ann, { start })).nextAvailable;
      expect([await next(NOW - DAY), await next(NOW + SLOT)]).toEqual(Array(2).fill(iso(NOW + 2 * SLOT)));
      expect(await a.hold(ann)).toMatchObject({
        __typename: 'SlotClosedError',
        nextAvailable: iso(EVENING + 2 * SLOT),
      });
      const bad = [{ merchantId: 'nobody' }, { quantity: 0 }, { quantity: 50_001 }, { start: NOW + 400 * DAY }];
      expect((await Promise.all(bad.map((input) => a.hold(ann, input)))).map(({ field }) => field)).toEqual([
        'merchantId',
        'quantity',
        'quantity',
        'start',
      ]);
    });

    test("a channel holds and sees only its own stores' merchants, also those from before that was noted", async () => {
      const within = (storeIds) => ({ ...ann, channel: { id: 'c', storeIds, languages: [] } });
      const { id } = await a.hold(within(['shop']));
      expect(await a.hold(within(['other']))).toMatchObject({ field: 'merchantId' });
      expect(await a.find(within(['other']), id)).toBeNull();
      await the.drop('sellers');
      expect(await a.find(within(['shop']), id)).toEqual({ state: 'HELD' });
    });

    test('one shopper, or one address with many sessions, cannot hold a whole evening', async () => {
      await a.setRules([{ merchantId: 'm', capacity: 100 }]);
      const evening = async (callerOf) => {
        const results = await Promise.all(
          Array.from({ length: 12 }, (_, n) => [a, b][n % 2].hold(callerOf(n), { start: EVENING + n * SLOT })),
        );
        return results.filter(({ state }) => state).length;
      };
      expect(await evening((n) => shopper('ann', `address ${n}`))).toBe(3);
      expect(await evening((n) => shopper(`guest ${n}`, 'one address'))).toBe(6);
      expect(await evening(() => operator())).toBe(12);
      expect((await a.hold(bob, { quantity: 21 })).message).toBe(
        'A shopper can hold 20 places at a time at one merchant.',
      );
      expect(await a.remaining(EVENING + 12 * SLOT)).toBe(100);
    });

    test('holding again and again uses up the day, but for what is confirmed or given back', async () => {
      const strict = new Desk(await the.start({ holds: { perShopper: { minutesPerDay: 20 } } }));
      await strict.confirm((await strict.hold(ann)).id);
      await strict.release(ann, (await strict.hold(ann)).id);
      const results = [];
      for (let round = 0; round < 3; round++, the.now += 10 * MINUTE) results.push(await strict.hold(ann));
      expect(kindsOf(results)).toEqual(['SlotHold', 'SlotHold', 'HoldLimitError']);
      the.now += DAY;
      expect(await strict.hold(ann, { start: EVENING + DAY })).toMatchObject({ state: 'HELD' });
    });

    test("a key takes over the shopper's hold, even once the lead time has begun, and holds once however often", async () => {
      await a.setRules([{ merchantId: 'm', capacity: 3, leadTimeMinutes: 7 * 60 }]);
      const { id } = await a.hold(ann, { quantity: 3 });
      the.now += 5 * MINUTE;
      const stateFor = async (shopperIds) =>
        the.a.ask(
          `query ($shopperIds: [ID!]) { merchantStates(shopperIds: $shopperIds,
            merchants: [{ merchantId: "m", at: "${iso(EVENING)}", quantity: 3 }]) { free held nextOpening } }`,
          { shopperIds },
        );
      expect(await stateFor(['ann'])).toEqual([{ free: true, held: 3, nextOpening: null }]);
      expect(await stateFor(['bob'])).toEqual([{ free: false, held: null, nextOpening: iso(EVENING + SLOT) }]);
      const lineFor = (shopperId) =>
        the.a.ask(`{ variantStates(shopperIds: ["${shopperId}"],
          variants: [{ variantId: "${variantId('shop:a')}", at: "${iso(EVENING)}" }]) { slot { open } } }`);
      expect([...(await lineFor('ann')), ...(await lineFor('bob'))].map(({ slot }) => slot.open)).toEqual([
        true,
        false,
      ]);
      expect(await a.holdByKey('thief', { shopperIds: ['bob'] })).toHaveProperty('nextAvailable');

      const input = { quantity: 2, shopperIds: ['ann signed in', 'ann'] };
      const results = await Promise.all([a, b, a, b].map((desk) => desk.holdByKey('k', input)));
      expect(results).toMatchObject(Array(4).fill({ id, expiresAt: iso(NOW + 15 * MINUTE) }));
      await a.setRules([{ merchantId: 'm', capacity: 3 }]);
      expect(await a.remaining()).toBe(1);

      expect(await a.holdByKey('later attempt', input)).toMatchObject({ id });
      expect(await a.releaseByKey('k')).toEqual({ id, state: 'HELD' });
      expect(await a.confirmByKey('k')).toEqual({ id, state: 'CONFIRMED' });
      expect(await a.remaining()).toBe(1);
    });

    test("a key's hold moves only where it can, and is booked even after it has lapsed", async () => {
      await a.holdByKey('k', { quantity: 2 });
      expect(await a.holdByKey('k', { quantity: 4, start: EVENING + SLOT })).toMatchObject({ remaining: 3 });
      expect(await a.remaining()).toBe(1);
      await a.holdByKey('k', { quantity: 2, start: EVENING + SLOT });
      expect([await a.remaining(), await a.remaining(EVENING + SLOT)]).toEqual([3, 1]);

      the.now += 10 * MINUTE;
      for (const desk of [a, b]) expect(await desk.confirmByKey('k')).toMatchObject({ state: 'CONFIRMED' });
      expect(await a.holdByKey('k')).toMatchObject({ state: 'CONFIRMED', start: iso(EVENING + SLOT) });
      expect([(await a.releaseByKey('k')).state, await a.remaining(EVENING + SLOT)]).toEqual(['CONFIRMED', 1]);
      await a.releaseByKey('k', true);
      expect([(await a.confirmByKey('k')).state, await a.remaining(EVENING + SLOT)]).toEqual(['CANCELLED', 3]);
      expect(await a.confirmByKey('unknown')).toBeNull();
    });

    test('an order that comes after its hold has lapsed is marked where it overbooks the slot', async () => {
      for (const key of ['fits', 'does not']) await a.holdByKey(key);
      the.now += 10 * MINUTE;
      await a.holdByKey('in time', { quantity: 2 });
      for (const key of ['fits', 'does not', 'in time', 'does not']) await b.confirmByKey(key);
      const bookings = await the.a.field('Merchant', 'm', 'holds { id overbooked }');
      expect(bookings).toHaveLength(3);
      expect(bookings.filter(({ overbooked }) => overbooked)).toMatchObject([
        { id: (await b.confirmByKey('does not')).id },
      ]);
    });

    test('a shopper whose session cannot be checked gets no hold without an owner, and is not told that theirs is gone', async () => {
      const { id } = await a.hold(ann);
      const unchecked = { ...stranger('ann'), unconfirmed: true };
      for (const ask of [() => a.hold(unchecked), () => a.find(unchecked, id)]) {
        await expect(ask()).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
      }
    });

    test('a level that was read before an order does not put it back, but a restock or a later level counts', async () => {
      const id = variantId('shop:a');
      const order = (key) =>
        the.b.ask(`mutation { lowerStock(key: "${key}", lines: [{ variantId: "${id}", quantity: 2 }]) }`);
      async function levelAfter(quantity, readAfter) {
        await the.a.register([product('a', [{ sku: 'a', stock: { quantity } }])], { stockAge: { readAfter } });
        return (await the.a.levels(id))[0].quantity;
      }
      const before = await the.a.ask('{ lastSaleSerial }');
      for (const key of ['one', 'two']) await order(key);
      const after = await the.a.ask('{ lastSaleSerial }');
      expect([await levelAfter(10, before), await levelAfter(8, before), await levelAfter(10, after)]).toEqual([
        6, 6, 10,
      ]);
      await order('three');
      expect([await levelAfter(50, after), await levelAfter(50, after), await levelAfter(3, after)]).toEqual([
        48, 48, 3,
      ]);
    });

    test("an order lowers stock once, whether the store's own level comes before it or after", async () => {
      const id = variantId('shop:a');
      const state = async () =>
        (await the.a.ask(`{ variantStates(variants: [{ variantId: "${id}" }]) { quantity stockMark } }`))[0];
      const lower = (key, quantity, { stockMark }) =>
        the.b.ask('mutation ($key: String!, $lines: [SoldLineInput!]!) { lowerStock(key: $key, lines: $lines) }', {
          key,
          lines: [
            { variantId: id, quantity, stockMark },
            { variantId: variantId('shop:gone'), quantity },
          ],
        });
      const storeSays = (quantity) => the.a.register([product('a', [{ sku: 'a', stock: { quantity } }])]);

      let before = await state();
      const firsts = await Promise.all([lower('one', 2, before), lower('one', 2, before), lower('two', 1, before)]);
      expect([firsts.filter(Boolean).length, (await state()).quantity]).toEqual([2, 7]);
      await storeSays(7);
      before = await state();
      await storeSays(4);
      await lower('three', 3, before);
      expect((await state()).quantity).toBe(4);

      await lower('four', 9, await state());
      expect([(await state()).quantity, (await the.a.flags(NOW)).soldOutProducts]).toEqual([0, [2]]);
    });
  });
}
