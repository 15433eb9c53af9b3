import { InvalidInput } from '../../../platform/errors.ts';
import type { Context } from '../context.ts';
import type { Collection, CollectionTree } from '../directory/CollectionTree.ts';
import type { Resolvers } from '../generated/resolvers.ts';

const treeOf = ({ catalog }: Context) => catalog.directory.collections.get();

async function thoseInUse(context: Context, choose: (tree: CollectionTree) => Collection[]): Promise<Collection[]> {
  const [tree, inUse] = await Promise.all([treeOf(context), context.catalog.directory.collectionsInUse.get()]);
  return choose(tree).filter(({ id }) => inUse.has(id));
}

export const directoryResolvers = {
  Query: {
    stores: async (_, __, { catalog }) =>
      [...(await catalog.directory.stores.get()).keys()].sort().map((id) => ({ id })),
    collections: (_, { topLevelOnly }, context) =>
      thoseInUse(context, (tree) => (topLevelOnly ? tree.children() : tree.all())),
    async collection(_, { id, slug }, context) {
      const tree = await treeOf(context);
      if (id != null && slug == null) return tree.byId(id) ?? null;
      if (slug != null && id == null) return tree.bySlug(slug) ?? null;
      throw new InvalidInput('id', 'Give either id or slug.');
    },
  },

  Store: {
    __resolveReference: async ({ id }, { names }) => ((await names.store.load(id)) === null ? null : { id }),
    name: async ({ id }, _, { names }) => (await names.store.load(id)) ?? id,
  },

  Merchant: {
    __resolveReference: ({ id }) => ({ id }),
    async name({ id }, _, { names }) {
      const [own, store] = await Promise.all([names.merchant.load(id), names.store.load(id)]);
      return own ?? store ?? id;
    },
  },

  Collection: {
    __resolveReference: async ({ id }, context) => (await treeOf(context)).byId(id) ?? null,
    parent: async (collection, _, context) => (await treeOf(context)).parent(collection) ?? null,
    children: (collection, _, context) => thoseInUse(context, (tree) => tree.children(collection)),
    breadcrumbs: async (collection, _, context) => (await treeOf(context)).breadcrumbs(collection),
  },
} satisfies Resolvers;
