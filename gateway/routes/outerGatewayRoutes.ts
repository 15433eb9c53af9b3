import type { Subgraphs } from '@apollo/federation-internals';
import type { FastifyInstance, onRequestHookHandler } from 'fastify';
import { type DocumentNode, getOperationAST, isUnionType, OperationTypeNode, print } from 'graphql';
import { isSameSecret } from '../../platform/crypto.ts';
import { HttpError } from '../../platform/errors.ts';
import { exactJsonParser } from '../../platform/http/replies.ts';
import type { Platform } from '../../platform/Platform.ts';
import { checkSecretLength, Secrets } from '../../platform/Secrets.ts';
import type { Subgraph, SubgraphRequest } from '../../platform/subgraph/Subgraph.ts';
import type { GuardedApi } from '../api/GuardedApi.ts';
import type { Callers } from '../callers/Callers.ts';
import { Documents } from '../documents/Documents.ts';
import { DocumentStore } from '../documents/DocumentStore.ts';
import type { Execution, Executor } from '../execution/Executor.ts';
import { AuthHooks } from '../http/admission.ts';
import { graphqlHandler } from '../http/graphqlHandler.ts';
import type { Subscriptions } from '../http/Subscriptions.ts';
import { Annotations, loadSupergraph } from '../supergraph.ts';

interface Options {
  platform: Pick<Platform, 'config' | 'state' | 'clock' | 'env'>;
  shop: GuardedApi;
  subgraphs: readonly Subgraph[];
  callers: Callers;
  subscriptions: Subscriptions;
}

/**
 * /subgraphs/NAME, for a gateway that is not Storeweave's. Its key only opens the route. The caller is always a shopper,
 * who is identified by the forwarded headers as at /graphql.
 */
export async function outerGatewayRoutes(server: FastifyInstance, options: Options): Promise<void> {
  const { platform, shop, subgraphs, callers, subscriptions } = options;
  const { config } = platform;
  const { outerGateway, limits } = config;
  if (!outerGateway) return;
  const key = new Secrets(platform.env).read(outerGateway.key);
  checkSecretLength(outerGateway.key.env, key);
  const checkKey: onRequestHookHandler = ({ headers: { 'x-gateway-key': given } }, _, done) => {
    if (typeof given === 'string' && isSameSecret(given, key)) done();
    else done(new HttpError(401, 'UNAUTHENTICATED', 'A subgraph needs the key of outerGateway in x-gateway-key.'));
  };
  const shoppers = AuthHooks.forShoppers(callers);
  const parts = new ShopParts(shop, platform);
  const handlers = new WeakMap<GuardedApi, ReturnType<typeof graphqlHandler>>();

  await server.register((scope, _, done) => {
    scope.addContentTypeParser('application/json', { parseAs: 'string' }, exactJsonParser(scope));
    for (const subgraph of subgraphs) {
      const route = { bodyLimit: limits.adminBodyBytes, onRequest: [checkKey, ...shoppers.onRequest] };
      scope.post(`/subgraphs/${subgraph.name}`, route, async (request, reply) => {
        const api = parts.of(subgraph);
        const handle = handlers.get(api) ?? graphqlHandler({ api, config, subscriptions });
        handlers.set(api, handle);
        await handle(request, reply, shoppers.visitorOf(request));
        return reply;
      });
    }
    done();
  });
}

/**
 * What each subgraph brings to the shop API, as an API of its own behind the same guards and plugins. Its schema is taken
 * from the shop's supergraph, which was composed without the admin and peer fields.
 */
class ShopParts {
  /** Each is opened when it is first called, and again after the supergraph has changed. */
  private opened?: { sdl: string; extracted: Subgraphs; parts: Map<string, GuardedApi> };

  constructor(
    private readonly shop: GuardedApi,
    private readonly platform: Pick<Platform, 'config' | 'state' | 'clock'>,
  ) {}

  of(subgraph: Subgraph): GuardedApi {
    const { supergraphSdl: sdl } = this.shop;
    if (this.opened?.sdl !== sdl) this.opened = { sdl, extracted: loadSupergraph(sdl).subgraphs(), parts: new Map() };
    const part = this.opened.parts.get(subgraph.name) ?? this.open(subgraph, sdl, this.opened.extracted);
    this.opened.parts.set(subgraph.name, part);
    return part;
  }

  private open(subgraph: Subgraph, supergraphSdl: string, extracted: Subgraphs): GuardedApi {
    const { config } = this.platform;
    const schema = extracted.get(subgraph.name)?.schema.toGraphQLJSSchema();
    if (!schema) throw new Error(`the shop API has no part of ${subgraph.name}`);
    const entity = schema.getType('_Entity');
    const entities = isUnionType(entity) ? entity.getTypes().map(({ name }) => name) : [];
    // A gateway writes its own operations, and sends the keys of a whole page as one variable.
    const limits = { ...config.limits, variableValues: Infinity, aliases: config.limits.fields };
    const annotations = new Annotations(supergraphSdl + federationFields(entities));
    const documents = new Documents(schema, annotations, limits, config.introspection);
    const documentStore = new DocumentStore({ limits, persistedQueries: false }, this.platform);
    return this.shop.derive(
      { supergraphSdl, documents, executor: relayTo(subgraph, schema) },
      { limits, documentStore },
    );
  }
}

/** So that the guards can price them, and find the access rules below them. */
const federationFields = (entities: readonly string[]) => `
  scalar _Any
  union _Entity = ${entities.join(' | ') || '_Service'}
  type _Service { sdl: String }
  extend type Query {
    _service: _Service!
    _entities(representations: [_Any!]!): [_Entity]! @listSize(slicingArguments: ["representations"])
  }`;

/** An executor whose every plan is one fetch. */
function relayTo(subgraph: Subgraph, schema: Executor['schema']): Executor {
  const texts = new WeakMap<DocumentNode, string>();

  function requestOf({
    document,
    operationName,
    variables,
    subgraphHeaders: set,
    signal,
    budget,
  }: Execution): SubgraphRequest {
    const query = texts.get(document) ?? print(document);
    texts.set(document, query);
    const readOnly = getOperationAST(document, operationName)?.operation === OperationTypeNode.QUERY;
    const headers = set && { ...set['*'], ...set[subgraph.name] };
    return { query, operationName, variables, headers, signal, budget, readOnly };
  }

  async function execute(execution: Execution) {
    const { data, errors } = await subgraph.execute(requestOf(execution), execution.caller);
    return { data, errors };
  }

  return {
    schema,
    counts: { planHits: 0, planMisses: 0, compiled: 0, fallback: 0 },
    execute,
    executeInParts: async (execution) => ({ result: await execute(execution) }),
    subscribe: async (execution) => subgraph.subscribe?.(requestOf(execution), execution.caller) ?? execute(execution),
    close: () => Promise.resolve(),
  };
}
