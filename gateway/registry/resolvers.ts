import { z } from 'zod';
import { grantOf } from '../../platform/access/permissions.ts';
import { isShipped, subgraphName } from '../../platform/config/subgraphConfig.ts';
import { InvalidInput, SetupError } from '../../platform/errors.ts';
import { parseInput } from '../../platform/input.ts';
import type { Logger } from '../../platform/logger.ts';
import { hostSubgraph } from '../../platform/subgraph/host/hostSubgraph.ts';
import { DateTime } from '../../platform/subgraph/resolvers.ts';
import { subgraphKey } from '../../platform/subgraph/signedCalls.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { orInvalidInput } from '../../platform/subgraph/writeBatch.ts';
import { REGISTRY } from '../composition/compose.ts';
import { withAddresses } from '../composition/Composition.ts';
import type { Check } from '../composition/schemaCheck.ts';
import { listUsage } from '../usage/UsageStore.ts';
import type { Context } from './context.ts';
import { registerContract, removeContracts } from './contractWrites.ts';
import type { Resolvers } from './generated/resolvers.ts';
import { contractInput, publishInput, sdlInput } from './inputs.ts';
import { Publisher, requireSubgraph } from './Publisher.ts';

const API = { SHOP: 'shop', ADMIN: 'admin' } as const;
const checkInput = z.object({ name: subgraphName, sdl: sdlInput });

const membersIn = async ({ registry }: Context) => registry.members(await registry.contents());
const compositionIn = async ({ registry }: Context) => registry.composition(await registry.contents());

const resolvers: Resolvers = {
  DateTime,
  Query: {
    subgraphs: async (_, __, context) => (await membersIn(context)).sort((a, b) => (a.name < b.name ? -1 : 1)),
    async removedSubgraphs(_, __, { registry }) {
      const contents = await registry.contents();
      const present = new Set(registry.members(contents).map(({ name }) => name));
      return contents.subgraphs.flatMap(({ name }) => (present.has(name) ? [] : name)).sort();
    },
    subgraph: async (_, { name }, context) => (await membersIn(context)).find((one) => one.name === name) ?? null,
    async subgraphHistory(_, { name }, { registry }) {
      const newest = (await registry.contents()).subgraphs.find((one) => one.name === name);
      return newest ? registry.registryStore.history(newest) : [];
    },
    subgraphKey(_, { name }, { grant, secret }) {
      requireSubgraph(grant, parseInput(subgraphName, name, 'name'));
      if (!isShipped(name)) return subgraphKey(secret(), name);
      throw new InvalidInput('name', `${name} is one of Storeweave's own, which verify calls with STOREWEAVE_SECRET.`);
    },
    apiSdl: async (_, { api }, context) => context.registry.composer.print((await compositionIn(context))[API[api]]),
    async supergraphSdl(_, { api }, context) {
      const urls = new Map((await membersIn(context)).map((member) => [member.name, context.urlOf(member)]));
      return withAddresses((await compositionIn(context))[API[api]], urls);
    },
    async checkSubgraph(_, input, { registry }) {
      const { name, sdl } = parseInput(checkInput, input);
      return (await registry.propose(await registry.contents(), name, sdl)).check;
    },
    fieldUsage: async (_, filter, { registry }) => listUsage(await registry.usage(), filter),
    contracts: async (_, __, { registry }) => (await registry.contents()).contracts,
  },
  Mutation: {
    publishSubgraph: (_, { input }, context) =>
      changing(input.name, context, (publisher) => publisher.publish(parseInput(publishInput, input))),
    rollBackSubgraph: (_, { name, version, force }, context) =>
      changing(name, context, (publisher) => publisher.rollBack(name, version ?? undefined, force)),
    removeSubgraph: (_, { name, ...allowed }, context) =>
      changing(name, context, (publisher) => publisher.remove(name, allowed)),
    registerContract: (_, { input }, { registry, grant, clock }) =>
      orInvalidInput(async () => {
        requireSubgraph(grant, input.consumer);
        const registration = await registerContract(registry, parseInput(contractInput, input), clock());
        return { __typename: 'RegisteredContract' as const, ...registration };
      }),
    reportSearchableChanges: (_, { subgraph, productIds }, { grant, searchableReader }) =>
      orInvalidInput(async () => {
        requireSubgraph(grant, subgraph);
        if (!searchableReader) throw new SetupError('Only a running gateway takes such a report.');
        return { __typename: 'ReportedChanges' as const, queued: await searchableReader.report(subgraph, productIds) };
      }),
    removeContracts(_, { consumer, release }, { registry, grant }) {
      requireSubgraph(grant, consumer);
      return removeContracts(registry, consumer, release ?? undefined);
    },
  },
  SubgraphInfo: {
    url: (member, _, { urlOf }) => urlOf(member) ?? null,
    version: ({ published }) => published?.version ?? null,
    publishedAt: ({ published }) => (published ? new Date(published.createdAt) : null),
  },
  SubgraphVersion: { createdAt: ({ createdAt }) => new Date(createdAt) },
  FieldUsage: { lastUsedAt: ({ lastUsedAt }) => new Date(lastUsedAt) },
  BrokenClient: { lastUsedAt: ({ lastUsedAt }) => new Date(lastUsedAt) },
  RegisteredContract: { registeredAt: ({ registeredAt }) => new Date(registeredAt) },
};

function changing(name: string, context: Context, change: (publisher: Publisher) => ReturnType<Publisher['remove']>) {
  return orInvalidInput(async () => {
    const { registry, keyId: id, grant, clock } = context;
    const { outcome, pendingInstances } = await change(new Publisher(registry, { id, grant }, clock));
    if (!outcome.refused) return { __typename: 'SubgraphChanged' as const, name, pendingInstances, ...outcome };
    const { check } = outcome;
    return { __typename: 'SchemaRefusedError', errorCode: 'SCHEMA_REFUSED_ERROR', message: why(check), check } as const;
  });
}

function why({ compositionErrors: [error], changes }: Check): string {
  if (error !== undefined) return `It does not compose: ${error}`;
  const hit = changes.flatMap(({ operations }) => operations.map(({ consumer, name }) => `${name} of ${consumer}`));
  if (hit.length > 0) return `It breaks these operations: ${[...new Set(hit)].join(', ')}.`;
  const names = new Set(changes.flatMap(({ clients }) => clients.map(({ name }) => name)));
  return `It breaks what these clients use: ${[...names].join(', ')}. To go on regardless, set ignoreUsage (--ignore-usage).`;
}

/** The registry's part of the admin API. Each gateway runs it, and so does a command that works on the state itself. */
export function hostRegistry(parts: Omit<Context, 'grant' | 'keyId'>, logger: Logger): Subgraph {
  const hosted = hostSubgraph({
    name: REGISTRY,
    resolvers,
    createContext: (caller): Context => ({ ...parts, grant: grantOf(caller), keyId: caller.keyId }),
    logger,
  });
  return {
    name: REGISTRY,
    // A team's key reaches the registry, whose resolvers then hold it to its own subgraphs.
    execute(request, caller) {
      const { grant } = caller;
      const widened = grant?.subgraphs && { ...grant, subgraphs: [...grant.subgraphs, REGISTRY] };
      return hosted.execute(request, widened ? { ...caller, grant: widened } : caller);
    },
  };
}
