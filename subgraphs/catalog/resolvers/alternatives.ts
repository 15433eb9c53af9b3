import type { Context } from '../context.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { Alternatives } from '../search/Alternatives.ts';
import { listLength } from '../search/failures.ts';
import type { Pager } from '../search/Pager.ts';
import { shownRange } from './products.ts';

const MAX_OFFERS = 100;
const MAX_RELATED = 24;

export function alternativeResolvers(pager: Pager) {
  const alternativesIn = (context: Context) => (context.alternatives ??= new Alternatives(pager, context));
  return {
    Product: {
      async offers(record, { first }, context) {
        const length = listLength(first, { usual: 10, max: MAX_OFFERS });
        return (await alternativesIn(context).offers(record)).slice(0, length);
      },
      async related(record, { first }, context) {
        const length = listLength(first, { usual: 8, max: MAX_RELATED });
        return (await alternativesIn(context).related(record)).slice(0, length);
      },
    },

    ProductOffer: {
      product: ({ record }) => record,
      variants: ({ record, offer }) => offer.variants().map((variant) => ({ ...variant, product: record })),
      priceRange: ({ offer }, _, context) => shownRange(offer.pricings(), context),
    },
  } satisfies Resolvers;
}
