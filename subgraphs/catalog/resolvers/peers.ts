import type { ChannelDefinition } from '../../../platform/config/catalogConfig.ts';
import type { Config } from '../../../platform/config/configSchema.ts';
import { parseStored } from '../../../platform/json.ts';
import { DEFAULT_CHANNEL } from '../../../platform/subgraph/Subgraph.ts';
import { MINUTE } from '../../../platform/time.ts';
import type { Context } from '../context.ts';
import { scoreCollections } from '../directory/CollectionView.ts';
import { readPublished, readRecords } from '../engine/records.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import type { AgeRulesCopy, QueryMembershipsArgs } from '../generated/schema.ts';
import { ChannelView } from '../model/ChannelView.ts';
import { facetOf } from '../model/facets.ts';
import { slugify } from '../model/text.ts';
import { readProducts } from '../search/LiveProducts.ts';
import type { Definitions } from '../settings/Definitions.ts';
import { scoredProducts, scoreOf, setProductScores } from '../write/productScores.ts';
import type { SearchableValues } from '../write/SearchableValues.ts';
import type { Writer } from '../write/Writer.ts';
import { findVariant } from './products.ts';
import { dateOf } from './scalars.ts';

/**
 * For each product, which of the given collections and facet values it has. An age rule that matches nothing guards
 * nothing, so an id counts in any spelling, under an alias, and as a slug.
 */
async function membershipsOf(
  engine: SearchEngine,
  { collections, facets, budget }: Context,
  { productIds, collectionIds, facetValueIds }: QueryMembershipsArgs,
) {
  const [records, tree] = await Promise.all([
    readProducts(engine, productIds, budget, readRecords),
    collections.tree(),
  ]);
  const collectionOf = (given: string) =>
    (tree.byId(given) ?? tree.bySlug(given))?.id ?? given.split('/').map(slugify).join('/');
  const amongCollections = matcher(collectionIds, collectionOf);
  const amongValues = matcher(facetValueIds, (given) => facets.canonical(given));
  return Promise.all(
    records.map(
      async (record) =>
        record && {
          collectionIds: amongCollections(await collections.allIdsOf(record)),
          facetValueIds: amongValues(facets.all(record).map(({ id }) => id)),
        },
    ),
  );
}

/** Gives a function from a product's own ids to those of the given ones that stand for them. */
function matcher(given: readonly string[], idOf: (given: string) => string): (own: string[]) => string[] {
  const spellings = new Map<string, string[]>();
  for (const spelling of given) {
    const id = idOf(spelling);
    spellings.set(id, [...(spellings.get(id) ?? []), spelling]);
  }
  return (own) => own.flatMap((id) => spellings.get(id) ?? []);
}

/** What verification asks of the catalog. */
export const membershipResolvers = (engine: SearchEngine) =>
  ({
    Query: {
      memberships: (_, args, context) => membershipsOf(engine, context, args),
    },
  }) satisfies Resolvers;

/** What checkout asks of the catalog. */
export const offerResolvers = {
  Query: {
    offeredVariants: (_, { ids }, context) => Promise.all(ids.map((id) => findVariant(context, id))),
    offeringMerchant: async (_, { id }, { merchantIsShown }) => ((await merchantIsShown.load(id)) ? { id } : null),
  },

  Variant: {
    storeOptions: ({ options }) => options,
  },
} satisfies Resolvers;

export const popularityResolvers = ({
  engine,
  channels,
  writer,
  config,
}: {
  engine: SearchEngine;
  channels: Definitions<ChannelDefinition>;
  writer: Writer;
  config: Config;
}) =>
  ({
    Query: {
      async productsToScore(_, { ids }, { collections }) {
        const records = (await readPublished(engine, ids)).filter((record) => record !== null);
        return Promise.all(
          records.map(async (record) => ({
            id: record.id,
            storeId: record.storeId,
            collectionIds: await collections.allIdsOf(record),
          })),
        );
      },
      scoredProducts: (_, { after }) => scoredProducts(engine, after ?? undefined),
    },

    Mutation: {
      setProductScores: (_, { products }) => setProductScores(writer, products),
      async scoreCollections(_, { channelId, sales }, { caller, collectionsIn }) {
        const defined = (await channels.all()).get(channelId);
        if (!defined && channelId !== DEFAULT_CHANNEL) return false;
        const channel = new ChannelView(config, { ...caller, channel: defined });
        const units = new Map(sales.map((one) => [one.collectionId, one.units]));
        const shown = units.size > 0 ? await collectionsIn(channel).inUse((tree) => tree.all()) : [];
        await scoreCollections(engine, channelId, shown, units);
        return true;
      },
    },

    Product: {
      popularityScore: (record, _, { channel }) => scoreOf(record, channel.id),
    },

    Collection: {
      popularityScore: async ({ id }, _, { collections }) => (await collections.scores()).get(id) ?? 0,
    },
  }) satisfies Resolvers;

const [KIND, ID] = ['setting', 'ageRules'];

/** Verification's rules are kept beside the products too, so that no wipe of the state leaves those unguarded. */
export const ageRulesCopyResolvers = (engine: Pick<SearchEngine, 'entries' | 'putEntries'>) =>
  ({
    Query: {
      async ageRulesCopy() {
        const [text] = await engine.entries(KIND, [ID]);
        return text ? parseStored<AgeRulesCopy>(text) : null;
      },
    },
    Mutation: {
      async saveAgeRulesCopy(_, { version, rules }) {
        await engine.putEntries(KIND, [[ID, JSON.stringify({ version, rules } satisfies AgeRulesCopy)]]);
        return true;
      },
    },
  }) satisfies Resolvers;

export const searchableResolvers = (values: SearchableValues) =>
  ({
    Query: {
      async searchableFields(_, __, { fields, channel, budget }) {
        const declared = (await fields.declared()).map((field) => ({ ...field, units: [] }));
        const attributes = (await fields.attributesIn(channel, budget))
          .filter(({ name }) => !declared.some((field) => field.name === name))
          .map((attribute) => ({ ...attribute, type: 'NUMBER' as const }));
        return [...declared, ...attributes];
      },
      searchableBatch: (_, { subgraph, revision, refreshMinutes }) =>
        values.nextBatch(subgraph, revision, refreshMinutes * MINUTE),
    },

    Mutation: {
      declareSearchableFields: (_, { subgraphs, keep }) => values.declare(subgraphs, keep),
      storeSearchableValues: (_, { receipt, products, failedIds }) => values.store(receipt, products, failedIds),
      queueSearchableProducts: (_, { subgraph, productIds }) => values.queue(subgraph, productIds),
    },

    SearchableField: {
      sortable: ({ subgraph }) => subgraph !== undefined,
      facet: ({ name, type }, _, { facets }) =>
        type === 'STRING' || type === 'BOOLEAN' ? facetOf(facets.canonical(`${name}:any`)) : null,
      async readAt({ subgraph }, _, { budget }) {
        if (subgraph === undefined) return null;
        await budget.pace(200);
        return dateOf(await values.readAt(subgraph));
      },
    },
  }) satisfies Resolvers;
