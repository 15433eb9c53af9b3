import { expect } from '@jest/globals';
import fc from 'fast-check';
import { DAY, HOUR, SECOND, SLOT } from '../../../../../platform/time.ts';
import { product } from '../../../../support/Client.ts';
import { greatCircle } from '../../../../support/greatCircle.ts';
import { NOON } from '../../../../support/Shop.ts';
import { until } from '../../../../support/until.ts';
import { deleteMerchants, pageOf, upsertMerchants, written } from './merchants.ts';

const NAMES = Array.from({ length: 20 }, (_, i) => `m${i}`);
const SLOTS = [0, 1, 2];
const EVENING = NOON + DAY + 7 * HOUR;
const startOf = (slot) => new Date(EVENING + slot * SLOT);

// Few places, so that most distances tie, on both sides of the antimeridian.
const HERE = { lat: -16.8, lng: 179.995 };
const PLACES = [HERE, ...[-179.999, 179.98, -179.982, -179.95].map((lng) => ({ lat: -16.803, lng })), undefined];

const who = fc.constantFrom(...NAMES);
const slot = fc.constantFrom(...SLOTS);
const seats = fc.constantFrom(0, 1, 2, 4, 4, 4);
const profile = fc.record({
  name: fc.constantFrom('Noodle bar', 'noodle bar', 'Éden', 'Zinc'),
  location: fc.constantFrom(...PLACES),
  reach: fc.constantFrom(undefined, 1000, 9000, 9000),
});
const merchant = fc.record({
  profile,
  dish: fc.constantFrom('Noodles', 'Noodles', 'Toast', undefined),
  capacity: fc.constantFrom(undefined, 2, 4),
  // What its provider answers for each slot, if it has one.
  provided: fc.option(fc.tuple(seats, seats, seats), { nil: undefined, freq: 2 }),
});
const write = fc.oneof(
  fc.record({ put: who, profile }),
  fc.record({ remove: who }),
  fc.record({ close: who, slot, closed: fc.boolean() }),
  fc.record({ hold: who, slot, quantity: fc.constantFrom(1, 2) }),
  fc.record({ release: fc.nat() }),
  fc.record({ rethink: who, provided: fc.tuple(seats, seats, seats) }),
);
const scenario = fc.record({
  merchants: fc.array(merchant, { minLength: 8, maxLength: NAMES.length, size: 'max' }),
  subject: fc.constantFrom('merchants', 'merchants', 'products'),
  search: fc.record({
    sort: fc.constantFrom('DISTANCE', 'DISTANCE', 'NAME_ASC'),
    term: fc.constantFrom(undefined, undefined, 'noodle'),
    place: fc.constantFrom({ near: HERE }, { near: { ...HERE, radiusMeters: 3000 } }, { deliversTo: HERE }),
    slots: fc.constantFrom([0], [1], [0, 1], [0, 1, 2]),
    quantity: fc.constantFrom(1, 2, 3),
  }),
  pageSize: fc.integer({ min: 1, max: 3 }),
  backward: fc.boolean(),
  between: fc.array(fc.array(write, { maxLength: 5, size: 'max' }), { minLength: 6, maxLength: 6 }),
});

/** Answers by merchant id, which a test changes without telling the shop. */
const diary = new Map();

/** For the shop that `checkPlacePromises` is given. */
export const PLACES_CONFIG = {
  holds: { perShopper: false, perClient: false },
  slotProviders: [
    {
      id: 'diary',
      recheck: true,
      whenStale: 'open',
      provider: {
        fetchSlots: async ({ merchantIds }) =>
          merchantIds.flatMap((merchantId) =>
            diary.get(merchantId).map((capacity, slot) => ({ merchantId, start: startOf(slot), capacity })),
          ),
      },
    },
  ],
};

/** The merchants as plain data, kept in step with a shop. */
class Model {
  merchants = new Map();
  holds = [];

  constructor(shop, storeId) {
    Object.assign(this, { shop, storeId });
  }

  idOf = (name) => `${this.storeId}:${name}`;

  async open(drawn) {
    const { shop, merchants } = this;
    for (const [i, one] of drawn.entries()) merchants.set(this.idOf(NAMES[i]), { ...one, closed: new Set() });
    const all = [...merchants];
    for (const [id, { provided }] of all) diary.set(id, provided);
    const rules = all.map(([merchantId, { capacity, provided }]) =>
      provided ? { merchantId, providerId: 'diary' } : { merchantId, capacity },
    );
    await written(shop.write('setSlotRules', 'rules', 'SlotRulesInput', rules));
    // A dish has its merchant's id, and is there first, so it must follow the merchant to its place.
    const dishes = all.flatMap(([id, { dish }], i) => (dish ? product(NAMES[i], { name: dish, merchantId: id }) : []));
    await shop.upsert(dishes, this.storeId);
    await upsertMerchants(
      shop,
      all.map(([id, one]) => inputOf(id, one.profile)),
    );
  }

  async apply(change) {
    const { shop } = this;
    if (change.release !== undefined) {
      for (const { id } of this.holds.splice(change.release % (this.holds.length || 1), 1))
        await shop.admin('mutation($id: ID!) { cancelHold(id: $id) { __typename } }', { id });
      return;
    }
    const merchantId = this.idOf(change.put ?? change.remove ?? change.close ?? change.hold ?? change.rethink);
    const known = this.merchants.get(merchantId);
    if (!known) return;
    if (change.put) await upsertMerchants(shop, [inputOf(merchantId, change.profile)]);
    if (change.remove) await deleteMerchants(shop, [merchantId]);
    if (change.put ?? change.remove) known.isRemoved = !change.put;
    if (change.close) {
      known.closed[change.closed ? 'add' : 'delete'](change.slot);
      const closure = { merchantId, from: startOf(change.slot), to: startOf(change.slot + 1), closed: change.closed };
      await written(shop.write('setClosures', 'closures', 'ClosureInput', [closure]));
    }
    if (change.rethink && known.provided) diary.set(merchantId, change.provided);
    if (change.hold && !known.provided && !known.isRemoved) {
      const { slot, quantity } = change;
      const { holdSlot } = await shop.query(
        `mutation($merchantId: ID!, $start: DateTime!, $quantity: Int) {
          holdSlot(merchantId: $merchantId, start: $start, quantity: $quantity) { ... on SlotHold { id } } }`,
        { merchantId, start: startOf(slot), quantity },
      );
      expect(holdSlot.id !== undefined).toBe(this.isFree(merchantId, { slots: [slot], quantity }));
      if (holdSlot.id) this.holds.push({ id: holdSlot.id, merchantId, slot, quantity });
    }
  }

  isFree(id, { slots, quantity }, answers = diary) {
    const { closed, capacity = Infinity } = this.merchants.get(id);
    return slots.some((slot) => {
      const held = this.holds.filter((hold) => hold.merchantId === id && hold.slot === slot);
      const left = held.reduce((rest, hold) => rest - hold.quantity, answers.get(id)?.[slot] ?? capacity);
      return !closed.has(slot) && left >= quantity;
    });
  }

  /** The ids that match the merchants as they were opened, in the search's order, each with its distance. */
  order(subject, { sort, term, place: { near, deliversTo } }) {
    const matches = [...this.merchants].flatMap(
      ([
        id,
        {
          profile: { name, location, reach },
          dish,
        },
      ]) => {
        const distance = location && greatCircle(HERE, location);
        const isInRange = distance <= (deliversTo ? reach : (near.radiusMeters ?? Infinity));
        const [own, text] = subject === 'products' ? [dish, dish] : [name, `${name} ${dish}`];
        if (!own || !isInRange || (term && !/noodle/i.test(text))) return [];
        return { id, distance, key: sort === 'DISTANCE' ? distance : own.normalize('NFD').toLowerCase() };
      },
    );
    return matches.sort((a, b) => (a.key === b.key ? (a.id < b.id ? -1 : 1) : a.key < b.key ? -1 : 1));
  }
}

const inputOf = (id, { name, location, reach }) => ({ id, name, location, deliveryRadiusMeters: location && reach });

let stores = 0;

/**
 * Walks random searches for merchants or their products, by place, range and party, while merchants move, close and fill
 * up and a provider changes its mind. Holds each page to the model.
 */
export async function checkPlacePromises(shop, runs) {
  await fc.assert(
    fc.asyncProperty(scenario, (drawn) => checkWalk(new Model(shop, `town${stores++}`), drawn)),
    { seed: Number(process.env.SEED ?? 20302), numRuns: runs, endOnFailure: true },
  );
}

async function checkWalk(model, { merchants, subject, search, pageSize, backward, between }) {
  const { shop } = model;
  await model.open(merchants);
  const { sort, term, place, slots, quantity } = search;
  const asked = { storeIds: [model.storeId], sort, term, ...place };
  const matches = model.order(subject, search);
  const unflagged = () => pageOf(shop, subject, { ...asked, availableOnly: false }, { first: 100 });
  await until(async () => (await unflagged()).ids.length === matches.length);
  const everything = await unflagged();
  expect(everything.ids).toEqual(matches.map(({ id }) => id));
  const distanceOf = new Map(matches.map(({ id, distance }) => [id, distance]));
  const order = backward ? everything.ids.toReversed() : everything.ids;

  const when =
    slots.length === 1
      ? { availableAt: startOf(slots[0]) }
      : { availableBetween: { from: startOf(slots[0]), to: startOf(slots.at(-1) + 1) } };
  const input = { ...asked, ...when, quantity };
  const may = (id) => model.isFree(id, search) && !(subject === 'merchants' && model.merchants.get(id).isRemoved);
  // Once a provider has said no for a slot, only the next pull would learn of its yes.
  const least = new Map();
  const must = (id) => may(id) && model.isFree(id, search, least);

  let [cursor, passed] = [undefined, 0];
  for (let pages = 0; ; pages++) {
    for (const id of order)
      least.set(
        id,
        diary.get(id)?.map((now, slot) => Math.min(now, least.get(id)?.[slot] ?? now)),
      );
    const window = backward ? { last: pageSize, before: cursor } : { first: pageSize, after: cursor };
    const page = await pageOf(shop, subject, input, window);
    const { hasNextPage, hasPreviousPage, startCursor, endCursor } = page.pageInfo;
    const [ahead, behind] = backward ? [hasPreviousPage, hasNextPage] : [hasNextPage, hasPreviousPage];
    const shown = backward ? page.ids.toReversed() : page.ids;

    // In the snapshot's order and past the page before, so nothing comes twice.
    const reached = ahead ? order.indexOf(shown.at(-1)) + 1 : order.length;
    const stretch = order.slice(passed, reached);
    expect(shown).toEqual(stretch.filter((id) => may(id) && shown.includes(id)));
    expect(shown).toEqual(expect.arrayContaining(stretch.filter(must)));
    for (const [i, id] of page.ids.entries()) expect(page.distances[i]).toBeCloseTo(distanceOf.get(id), 0);

    if (ahead) expect([shown.length, order.slice(reached).some(may)]).toEqual([pageSize, true]);
    expect(order.slice(0, passed).some(behind ? may : must)).toBe(behind);
    if (!ahead) return;

    [cursor, passed] = [backward ? startCursor : endCursor, reached];
    for (const change of between[pages] ?? []) await model.apply(change);
    shop.now += 20 * SECOND;
  }
}
