import { coalesce } from '../../../platform/async/caching.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Write } from '../../../platform/state/State.ts';
import type { Channel } from '../../../platform/subgraph/Subgraph.ts';
import { KEYS } from '../records/keys.ts';
import { type Product, products } from '../stock/Product.ts';

/** Marks the index as complete. Data from 0.1.0 lacks it, and is indexed on first use. */
const COMPLETE = 'complete';

const mark = (names: Iterable<string>): Write => ({
  op: 'setFields',
  key: KEYS.sellers,
  fields: [...names].map((name) => [name, '1']),
});

/** Notes the stores that these products' merchants sell in, where a merchant's id does not say so. */
export function noteMerchantStores(sold: readonly Pick<Product, 'id' | 'merchantId'>[]): Write[] {
  const foreign = sold.filter(({ id, merchantId }) => storeIdOf(id) !== storeIdOf(merchantId));
  return foreign.length > 0
    ? [mark(new Set(foreign.map(({ id, merchantId }) => `${storeIdOf(id)}:${merchantId}`)))]
    : [];
}

/** Which merchants a channel has: those named after one of its stores, and those that have sold in one. */
export class ChannelMerchants {
  constructor(private readonly records: Records) {}

  async isIn(channel: Channel | undefined, merchantId: string): Promise<boolean> {
    if (!channel || channel.storeIds.includes(storeIdOf(merchantId))) return true;
    const names = [COMPLETE, ...channel.storeIds.map((storeId) => `${storeId}:${merchantId}`)];
    const [complete, ...found] = await this.records.space.fields(KEYS.sellers, names);
    if (complete || found.some(Boolean)) return found.some(Boolean);
    await this.complete();
    return (await this.records.space.fields(KEYS.sellers, names)).slice(1).some(Boolean);
  }

  private readonly complete = coalesce(async () => {
    if ((await this.records.space.fields(KEYS.sellers, [COMPLETE]))[0]) return;
    for await (const batch of this.records.scan(products)) {
      await this.records.space.commit(noteMerchantStores(batch.map(([, product]) => product)));
    }
    await this.records.space.commit([mark([COMPLETE])]);
  });
}
