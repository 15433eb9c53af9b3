import DataLoader from 'dataloader';
import { askAs } from '../../../platform/subgraph/askPeer.ts';
import type { Caller, Subgraph } from '../../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import { OfferingMerchantDocument, OffersDocument, type OffersQuery } from '../generated/catalog.ts';
import type { Line } from '../model/Cart.ts';

/** A variant as the catalog sells it now. */
export type Offer = NonNullable<OffersQuery['offeredVariants'][number]>;

/** The catalog in the caller's channel, currency and language, for one request. */
export class Offers {
  private readonly caller: Caller;
  private readonly variants;

  constructor(
    private readonly catalog: Subgraph,
    { requestId, channel, languages }: Caller,
    budget: WorkBudget,
  ) {
    this.caller = { role: 'peer', client: 'peer', requestId, channel, languages };
    const read = async (ids: readonly string[]) =>
      (await askAs(this.caller, catalog, OffersDocument, { ids: [...ids] }, budget)).offeredVariants;
    this.variants = new DataLoader(read, { maxBatchSize: 1000 });
  }

  async of(variantId: string): Promise<Offer | null> {
    return (await this.variants.load(variantId)) ?? null;
  }

  /** Each line with its offer, which is null where it is no longer for sale. */
  attach<Some extends { variantId: string }>(lines: readonly Some[]): Promise<(Some & { offer: Offer | null })[]> {
    return Promise.all(lines.map(async (line) => ({ ...line, offer: await this.of(line.variantId) })));
  }

  async hasMerchant(id: string): Promise<boolean> {
    return Boolean((await askAs(this.caller, this.catalog, OfferingMerchantDocument, { id })).offeringMerchant);
  }
}

export const lineOf = ({ id, name, price, currencyCode, product }: Offer, quantity: number): Line => ({
  variantId: id,
  productId: product.id,
  storeId: product.store.id,
  merchantId: product.merchant.id,
  name: product.name,
  variantName: name,
  quantity,
  unitPrice: price,
  currencyCode,
});
