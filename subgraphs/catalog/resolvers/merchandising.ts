import type { ChannelDefinition } from '../../../platform/config/catalogConfig.ts';
import {
  facetLayoutDefinition,
  nameFewEnough,
  type Scope,
  searchRuleDefinition,
  synonymDefinition,
  TOO_MANY_PRODUCTS,
} from '../../../platform/config/merchandisingConfig.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { applyPatch, parseInput } from '../../../platform/input.ts';
import { type ListArguments, pageOf, parsePage } from '../../../platform/subgraph/resolvers.ts';
import { DEFAULT_CHANNEL } from '../../../platform/subgraph/Subgraph.ts';
import { writeBatch } from '../../../platform/subgraph/writeBatch.ts';
import type { Context } from '../context.ts';
import type { Directory } from '../directory/Directory.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { appliesIn, isActive } from '../merchandising/SearchRules.ts';
import { PLACEHOLDER_FACET } from '../model/facets.ts';
import type { Merchandising } from '../merchandising/Merchandising.ts';
import type { SearchTerms } from '../merchandising/SearchTerms.ts';
import type { DefinitionEdit, Definitions } from '../settings/Definitions.ts';

interface Dependencies {
  merchandising: Merchandising;
  searchTerms: SearchTerms;
  channels: Definitions<ChannelDefinition>;
  directory: Directory;
}

const scopeFields = {
  startsAt: ({ startsAt }: Scope) => (startsAt ? new Date(startsAt) : null),
  endsAt: ({ endsAt }: Scope) => (endsAt ? new Date(endsAt) : null),
  active: (scope: Scope, _: unknown, { now }: Context) => isActive(scope, now),
};

async function list<T extends Scope>(definitions: Definitions<T>, args: ListArguments & { channelId?: string | null }) {
  const all = [...(await definitions.all()).values()];
  return pageOf(
    all.filter((one) => args.channelId == null || appliesIn(one, args.channelId)),
    ({ id }) => id,
    args,
  );
}

/** A mistyped id would make an entry that never applies. One that the entry had before may be gone, and can stay. */
function requireKnown(field: string, kind: string, ids: string[], had: string[], isKnown: (id: string) => boolean) {
  const unknown = ids.find((id) => !had.includes(id) && !isKnown(id));
  if (unknown !== undefined) throw new InvalidInput(field, `${field}: there is no ${kind} with the id ${unknown}`);
}

export function merchandisingResolvers({ merchandising, searchTerms, channels, directory }: Dependencies) {
  const { synonyms, searchRules, facetLayouts } = merchandising.settings;

  const write = <T, Input>(
    definitions: Definitions<T>,
    argument: string,
    inputs: readonly Input[],
    editOf: (input: Input) => DefinitionEdit<T>,
  ) => writeBatch(argument, inputs, editOf, (edits) => merchandising.edit(definitions, edits));
  const deletion = (id: string) => ({ id, revise: () => undefined });

  async function channelCheck(field: string) {
    const known = await channels.all();
    return (ids: string[], had: string[] = []) =>
      requireKnown(field, 'channel', ids, had, (id) => id === DEFAULT_CHANNEL || known.has(id));
  }

  return {
    Query: {
      synonyms: (_, args) => list(synonyms, args),
      searchRules: (_, args) => list(searchRules, args),
      facetLayouts: async (_, args) =>
        pageOf([...(await facetLayouts.all()).values()], ({ channelId }) => channelId, args),
      async facets(_, args) {
        const all = [...(await directory.allFacets())].filter(([code]) => code !== PLACEHOLDER_FACET);
        return pageOf(
          all.map(([code, name]) => ({ code, name })),
          ({ code }) => code,
          args,
        );
      },
      async searchTerms(_, { channelId, days, empty, first }, { budget }) {
        const { size } = parsePage({ first });
        const by = empty ? 'emptySearches' : 'searches';
        return (await searchTerms.top(by, days, channelId ?? undefined, budget)).slice(0, size);
      },
    },

    Mutation: {
      async upsertSynonyms(_, args) {
        const checkChannels = await channelCheck('channelIds');
        return write(synonyms, 'synonyms', args.synonyms, (patch) => ({
          id: patch.id,
          revise(current) {
            const synonym = parseInput(synonymDefinition, applyPatch(current, patch));
            checkChannels(synonym.channelIds, current?.channelIds);
            return synonym;
          },
        }));
      },

      async upsertSearchRules(_, args, { collections }) {
        const [checkChannels, tree] = await Promise.all([channelCheck('channelIds'), collections.tree()]);
        const isCollection = (id: string) => tree.byId(id) !== undefined;
        return write(searchRules, 'rules', args.rules, (patch) => ({
          id: patch.id,
          revise(current, all) {
            const rule = parseInput(searchRuleDefinition, applyPatch(current, patch));
            checkChannels(rule.channelIds, current?.channelIds);
            requireKnown('collectionIds', 'collection', rule.collectionIds, current?.collectionIds ?? [], isCollection);
            if (nameFewEnough([rule, ...[...all.values()].filter((other) => other !== current)])) return rule;
            throw new InvalidInput('input', `input: ${TOO_MANY_PRODUCTS}`);
          },
        }));
      },

      async upsertFacetLayouts(_, args) {
        const checkChannels = await channelCheck('channelId');
        return write(facetLayouts, 'layouts', args.layouts, (patch) => ({
          id: patch.channelId,
          revise(current) {
            if (!current) checkChannels([patch.channelId]);
            return parseInput(facetLayoutDefinition, applyPatch(current, patch));
          },
        }));
      },

      deleteSynonyms: (_, { ids }) => write(synonyms, 'ids', ids, deletion),
      deleteSearchRules: (_, { ids }) => write(searchRules, 'ids', ids, deletion),
      deleteFacetLayouts: (_, { channelIds }) => write(facetLayouts, 'channelIds', channelIds, deletion),
    },

    Synonym: scopeFields,
    SearchRule: scopeFields,
  } satisfies Resolvers;
}
