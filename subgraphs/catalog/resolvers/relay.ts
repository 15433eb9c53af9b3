import { DetailedError } from '../../../platform/errors.ts';
import type { Context } from '../context.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import type { SearchDeps } from '../semantic/Refinement.ts';
import { countedConnection, type failureOfScroll } from './connections.ts';
import { merchantResolvers } from './merchants.ts';
import { findVariant } from './products.ts';
import { findStore } from './stores.ts';

type Failure = ReturnType<typeof failureOfScroll>;

const isFailure = (result: object): result is Failure => 'errorCode' in result;

/** Relay's `@connection` refuses a union, so a failure becomes an error, with its fields as extensions. */
async function plain<Page extends object>(searching: Promise<Page | Failure>): Promise<Page> {
  const result = await searching;
  if (!isFailure(result)) return result;
  const { __typename, errorCode, message, ...details } = result;
  throw new DetailedError(errorCode, message, details);
}

const nodeIdOf =
  (type: string) =>
  ({ id }: { id: string }) =>
    `${type}:${id}`;

export function relayResolvers(deps: { engine: SearchEngine; searches: SearchDeps }) {
  const merchants = merchantResolvers(deps);

  /** By the look-up that the type's own query uses, which keeps to the channel and to what is published. */
  function find(type: string | undefined, id: string, context: Context) {
    if (type === 'Product') return context.products.load(id);
    if (type === 'Variant') return findVariant(context, id);
    if (type === 'Store') return findStore(context, id);
    if (type === 'Merchant') return merchants.Query.merchant({}, { id }, context);
    return type === 'Collection' ? context.collections.find((tree) => tree.byId(id)) : null;
  }

  return {
    Query: {
      async node(_, { nodeId }, context) {
        const [, __typename, id = ''] = /^(\w+):(.+)$/s.exec(nodeId) ?? [];
        const found = await find(__typename, id, context);
        return found ? { ...found, __typename } : null;
      },
      productConnection: (_, args, context) => plain(countedConnection(deps.searches, context, args)),
      merchantConnection: (root, args, context) => plain(merchants.Query.searchMerchants(root, args, context)),
    },
    Product: { nodeId: nodeIdOf('Product') },
    Variant: { nodeId: nodeIdOf('Variant') },
    Store: { nodeId: nodeIdOf('Store') },
    Collection: { nodeId: nodeIdOf('Collection') },
    Merchant: {
      nodeId: nodeIdOf('Merchant'),
      productConnection: (merchant, args, context) => plain(merchants.Merchant.products(merchant, args, context)),
    },
  } satisfies Resolvers;
}
