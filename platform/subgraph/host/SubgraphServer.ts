import type { ApolloServerPlugin } from '@apollo/server';
import { buildSubgraphSchema } from '@apollo/subgraph';
import type { FastifyReply } from 'fastify';
import { type DocumentNode, parse } from 'graphql';
import { LRUCache } from 'lru-cache';
import { formatted, messageOf, Refusal } from '../../errors.ts';
import type { Logger } from '../../logger.ts';
import type { SubgraphPluginContext } from '../../plugins/contexts.ts';
import type { Outcome } from '../../plugins/PluginOperation.ts';
import { PluginPipeline } from '../../plugins/PluginPipeline.ts';
import { readSdl } from '../sdl.ts';
import type { Caller, SubgraphRequest } from '../Subgraph.ts';

type Call = Pick<SubgraphRequest, 'query' | 'variables' | 'operationName'>;

const CACHED_CHARACTERS = 100_000;

/** The Apollo Server of a subgraph that runs alone. The subgraph itself validates each call for its role, and executes it. */
export class SubgraphServer {
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_, query) => query.length,
    memoMethod(query) {
      try {
        return parse(query, { noLocation: true });
      } catch (error) {
        throw new Refusal([formatted({ code: 'GRAPHQL_PARSE_FAILED', message: messageOf(error) })]);
      }
    },
  });

  private constructor(private readonly pipeline: PluginPipeline<SubgraphPluginContext>) {}

  static async start(name: string, plugins: readonly ApolloServerPlugin<SubgraphPluginContext>[], logger: Logger) {
    const apiSchema = buildSubgraphSchema({ typeDefs: readSdl(name, 'peer') });
    return new SubgraphServer(await PluginPipeline.start(plugins, { apiSchema, coreSupergraphSdl: '' }, logger));
  }

  /** `perform` is called unless a plugin refuses the call, or answers it. */
  handle<Performed extends Outcome>(
    call: Call,
    caller: Caller,
    reply: FastifyReply,
    perform: (call: Call) => Promise<Performed>,
  ) {
    const { headers } = reply.request;
    return this.pipeline.run({ ...call, headers, reply }, { caller, log: {} }, (query, operationName) => ({
      document: this.documents.memo(query),
      admit: ({ variables }) => Promise.resolve(() => perform({ query, operationName, variables })),
    }));
  }

  stop(): Promise<void> {
    return this.pipeline.stop();
  }
}
