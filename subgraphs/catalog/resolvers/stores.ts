import { z } from 'zod';
import { coversStore } from '../../../platform/access/grants.ts';
import { grantOf, requireStore } from '../../../platform/access/permissions.ts';
import { parseInput, storeId } from '../../../platform/input.ts';
import { parseStored } from '../../../platform/json.ts';
import { pageOf } from '../../../platform/subgraph/resolvers.ts';
import { oneByOne, orInvalidInput, writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import { publicFields, storeName } from '../../../stores/storeConfig.ts';
import type { Context } from '../context.ts';
import type { Directory } from '../directory/Directory.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { connectStore, disconnectStore, previewStore } from '../sync/connectStores.ts';
import { nextSyncAt, type Sync } from '../sync/createSync.ts';
import { dateOf, optionalFlag } from './scalars.ts';

const store = z.object({ id: storeId, name: storeName, publicFields: publicFields.optional() });

export const findStore = async ({ names, channel }: Context, id: string) =>
  channel.holds(id) && (await names.store.load(id)) !== null ? { id } : null;

export const storeResolvers = (directory: Directory) =>
  ({
    Query: {
      async stores(_, __, { channel, budget }) {
        const stores = await directory.stores.get();
        await budget.pace(stores.size);
        const ids = [...stores.keys()].filter((id) => channel.holds(id));
        return ids.sort().map((id) => ({ id }));
      },
    },

    Mutation: {
      upsertStores: (_, args, { caller }) =>
        writeBatch(
          'stores',
          args.stores,
          (input) => {
            requireStore(caller, input.id);
            return parseInput(store, input);
          },
          async (stores) => {
            const changed = await directory.rename('store', new Map(stores.map(({ id, name }) => [id, name])));
            const lists = stores.flatMap(({ id, publicFields }) => (publicFields ? [[id, publicFields] as const] : []));
            const published = await directory.setPublicFields(new Map(lists));
            return stores.map(({ id }) => ({ id, changed: changed.has(id) || published.has(id) }));
          },
        ),
    },
    Store: {
      __resolveReference: ({ id }, context) => findStore(context, id),
      name: async ({ id }, _, { names }) => (await names.store.load(id)) ?? id,
    },
  }) satisfies Resolvers;

/** Where stores are read from, and how current they are. */
export const sourceResolvers = (sync: Sync) =>
  ({
    Query: {
      async storeSettings(_, { storeId }) {
        const source = await sync.sources.findLatest(storeId);
        return source?.origin === 'API' ? JSON.stringify(source.settings) : null;
      },

      async storesWith(_, { capability }) {
        const sources = [...(await sync.sources.all()).values()];
        return sources.filter(({ capabilities }) => capabilities.includes(capability)).map(({ id }) => id);
      },

      async storeSources(_, args, { caller }) {
        const reached = [...(await sync.sources.all()).values()].filter(({ id }) => coversStore(grantOf(caller), id));
        const page = pageOf(reached, ({ id }) => id, args);
        const statuses = await sync.health.statuses.get();
        const nodes = page.nodes.map((source) => {
          const next = nextSyncAt(source, statuses.get(source.id) ?? {});
          return {
            store: { id: source.id },
            platform: source.config.platform.name,
            origin: source.origin,
            settings: parseStored<object>(source.settingsText(() => '[function]')),
            nextSyncAt: dateOf(next === undefined ? next : Math.max(next, sync.clock())),
          };
        });
        return { ...page, nodes };
      },
    },
    Mutation: {
      connectStores: (_, { stores }) =>
        writeBatch(
          'stores',
          stores,
          (input) => ({ ...input, id: parseInput(storeId, input.id, 'id') }),
          (inputs) => oneByOne(inputs, (input) => connectStore(sync, input)),
        ),

      previewStore: (_, { store }) =>
        orInvalidInput(async () => ({ __typename: 'StorePreview' as const, ...(await previewStore(sync, store)) })),

      async rereadProducts(_, { storeId, externalIds, key }) {
        if (!(await sync.sources.findLatest(storeId))?.connector.lookUp) return false;
        const event = { kind: 'changed' as const, externalIds: [...externalIds] };
        return (await sync.inbox.add(storeId, `reread:${key}`, { event, receivedAt: sync.clock() })) !== 'FULL';
      },

      disconnectStores: (_, { ids, deleteProducts }) =>
        writeBatch(
          'ids',
          ids,
          (id) => parseInput(storeId, id, 'id'),
          (checked) => oneByOne(checked, (id) => disconnectStore(sync, id, parseInput(optionalFlag, deleteProducts))),
        ),
    },
    Store: {
      capabilities: async ({ id }) => (await sync.sources.find(id))?.capabilities ?? [],
      async status({ id }) {
        const { state, staleSince, syncedAt } = await sync.health.statusOf(id);
        return { state, staleSince: dateOf(staleSince), lastSyncedAt: dateOf(syncedAt) };
      },
    },
  }) satisfies Resolvers;
