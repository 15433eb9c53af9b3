import { Unavailable } from '../../../platform/errors.ts';
import { OrderQueue } from '../../../stores/ordering/OrderQueue.ts';
import { product } from '../../support/Client.ts';
import { unclosable } from '../../support/Shop.ts';
import { until } from '../../support/until.ts';
import { Buyer, customer, ORIGIN, variantOf } from './Buyer.ts';
import { MemorySeller, SHIPPING } from './MemorySeller.ts';

/** What agrees to `quantity` things from the store `till`. */
export const paying = (quantity = 1, more = {}) => ({
  customer,
  stores: [{ storeId: 'till', expectedTotal: quantity * 1000 + SHIPPING, ...more }],
});

/** Waits until checkout has taken every order that a webhook has brought. */
export const untilTaken = (shop) => until(async () => (await new OrderQueue(shop.platform).waiting().next()).done);

/** The config of an operator who lets a request with no answer be sent again. */
export const RESENDING = { config: { checkout: { unansweredMinutes: 30 } } };

/**
 * A shop with a store of each kind: `till` takes orders and has 10 mugs, `away` hands off its hats, and `shop` has only
 * links to its tea and jam. `openShop` and `newState` are the suite's.
 */
export async function openMarket({ openShop, newState }, { config, arranges, lookUp, till: more, ...options } = {}) {
  const [till, away] = [new MemorySeller('till', { arranges, lookUp }), new MemorySeller('away', { kind: 'handOff' })];
  const fuse = new Fuse();
  const settings = {
    ethereum: { origins: [ORIGIN] },
    channels: [{ id: 'teas', storeIds: ['shop'] }],
    ...config,
    stores: [{ ...till.config, ...more }, away.config, ...(config?.stores ?? [])],
  };
  const shop = await openShop({
    ...options,
    state: async (clock) => fuse.wrap(await newState(clock)),
    config: settings,
  });
  await shop.upsert([product('mug'), product('cup')], 'till');
  await shop.upsert([product('hat')], 'away');
  await shop.upsert([
    product('tea', { price: 250, url: 'https://shop.example/tea' }),
    product('jam', { price: 400, currencyCode: 'EUR' }),
  ]);
  await shop.setStock({ mug: 10 }, 'till');
  const ids = ['till:mug', 'till:cup', 'away:hat', 'shop:tea', 'shop:jam'];
  const [mug, cup, hat, tea, jam] = await Promise.all(ids.map((id) => variantOf(shop, id)));
  const buyer = await Buyer.guest(shop);
  return {
    ...{ shop, till, away, fuse, buyer, mug, cup, hat, tea, jam },
    async mugsLeft() {
      const { product } = await shop.admin('{ product(id: "till:mug") { variants { stockLevels { quantity } } } }');
      return product.variants[0].stockLevels[0].quantity;
    },
    /** Gives the order. */
    async buy(quantity = 1, by = buyer) {
      await by.add(mug, quantity);
      return (await by.checkout(paying(quantity))).till;
    },
    /** A second instance, which shares nothing with the first but the state, the engine and the stores. */
    async another() {
      const { state } = shop.platform;
      const own = new Proxy(unclosable(state), {
        get: (target, name) => (name === 'space' ? (space) => Object.create(state.space(space)) : target[name]),
      });
      return openShop({ config: settings, state: () => own, engine: () => unclosable(shop.engine) });
    },
    /** A guest with a mug in the cart. */
    async guestWithMug(client = shop, address = undefined) {
      const guest = await Buyer.guest(client, {}, address);
      await guest.add(mug);
      return guest;
    },
    tick(ms) {
      shop.now += ms;
    },
  };
}

/** Lets checkout's writes fail from the nth on, as they do for a process that has died. */
class Fuse {
  left = Infinity;
  hasBlown = false;
  /** Whether the write that blows it is made, and only its answer lost. */
  lands = false;
  locks = new Set();
  /** All that checkout has ever written. */
  written = '';

  blowAt(count, { lands = false } = {}) {
    Object.assign(this, { left: count, lands, hasBlown: false });
  }

  /** As a restart does, once the dead process's leases have run out. */
  async mend() {
    this.blowAt(Infinity);
    await this.space.commit([...this.locks].map((key) => ({ op: 'delete', key })));
  }

  wrap(state) {
    const real = (this.space = state.space('checkout'));
    const commit = async (writes, conditions) => {
      for (const { key } of writes) if (key.startsWith('lock:')) this.locks.add(key);
      const blowsNow = !this.hasBlown && --this.left === 0;
      this.hasBlown ||= blowsNow;
      if (this.hasBlown && !(blowsNow && this.lands)) throw new Unavailable('The state store');
      this.written += JSON.stringify(writes);
      const made = await real.commit(writes, conditions);
      if (blowsNow) throw new Unavailable('The state store');
      return made;
    };
    const fused = Object.create(real, { commit: { value: commit } });
    const space = state.space.bind(state);
    state.space = (name) => (name === 'checkout' ? fused : space(name));
    return state;
  }
}
