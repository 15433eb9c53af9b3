import { MINUTE } from '../../../platform/time.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { facetOf } from '../model/facets.ts';
import type { SearchableValues } from '../write/SearchableValues.ts';
import { dateOf } from './scalars.ts';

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
