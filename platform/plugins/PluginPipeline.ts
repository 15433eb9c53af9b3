import {
  type ApolloServer,
  type ApolloServerPlugin,
  type BaseContext,
  type GraphQLRequestContext,
  type GraphQLRequestContextDidResolveSource,
  type GraphQLRequestContextResponseForOperation,
  type GraphQLRequestContextWillSendResponse,
  type GraphQLRequestListener,
  type GraphQLResponse,
  HeaderMap,
} from '@apollo/server';
import type {
  GatewayExecutionResult,
  GatewayGraphQLRequestMetrics,
  GatewaySchemaLoadOrUpdateCallback,
} from '@apollo/server-gateway-interface';
import type { FastifyReply } from 'fastify';
import { type DocumentNode, type FormattedExecutionResult, GraphQLError, Kind } from 'graphql';
import type { IncomingHttpHeaders } from 'node:http';
import { CodedError, formatted, INTERNAL, Refusal } from '../errors.ts';
import { addToLogLine } from '../http/server.ts';
import { type Data, isData } from '../json.ts';
import type { Logger } from '../logger.ts';
import type { SubgraphPluginContext } from './contexts.ts';
import { toGatewayResult, toGraphQLError, withoutStatus } from './errors.ts';
import { startApolloServer } from './startApolloServer.ts';

export type ServedSchema = Parameters<GatewaySchemaLoadOrUpdateCallback>[0];

interface Incoming {
  query: string;
  operationName?: string;
  variables?: Data;
  extensions?: Data;
  headers?: IncomingHttpHeaders;
  /** Where it came over HTTP. */
  reply?: FastifyReply;
}

export interface Outcome {
  result: FormattedExecutionResult;
}

/**
 * The work that is done between the plugins' hooks. Each step gives the next, and may throw `Refusal`. The first takes the
 * place of Apollo Server's own parsing and validation, which have no limits.
 */
type Read<Performed> = (source: string, operationName?: string) => { document: DocumentNode; admit: Admit<Performed> };
/** It comes after `didResolveOperation`, and before any plugin can answer from a cache of its own. */
type Admit<Performed> = (variables?: Data) => Promise<Perform<Performed>>;
type Perform<Performed> = () => Promise<Performed>;

export interface Passed<Performed> extends Outcome {
  /** Where a plugin has chosen one, or has refused the request. */
  status?: number;
  /** Missing where the request was refused, or answered by a plugin. */
  performed?: Performed;
  /** What a step threw. */
  refusal?: Refusal;
}

/** An Apollo Server whose executor is Storeweave's own, so that ordinary plugins see each operation and can refuse it. */
export class PluginPipeline<Context extends SubgraphPluginContext> {
  private constructor(
    private readonly server: ApolloServer<Context>,
    /** Tells the plugins of a new schema. */
    readonly update: (schema: ServedSchema) => void,
    private readonly logger: Logger,
  ) {}

  static async start<Context extends SubgraphPluginContext>(
    plugins: readonly ApolloServerPlugin<Context>[],
    schema: ServedSchema,
    logger: Logger,
  ): Promise<PluginPipeline<Context>> {
    let announce: GatewaySchemaLoadOrUpdateCallback | undefined;
    const server = await startApolloServer<Context>(
      {
        onSchemaLoadOrUpdate(callback) {
          announce = callback;
          return () => (announce = undefined);
        },
        load() {
          announce?.(schema);
          return Promise.resolve({ executor: ({ context, metrics }) => passageOf(context).execute(metrics) });
        },
        stop: () => Promise.resolve(),
      },
      [OWN_PLUGIN, ...plugins.map(withListenerKept)],
      logger,
    );
    return new PluginPipeline(server, (next) => announce?.(next), logger);
  }

  /** What a step throws, other than a `Refusal`, is shown to the plugins and then thrown from here. */
  async run<Performed extends Outcome>(
    { query, operationName, variables, extensions, headers = {}, reply }: Incoming,
    context: Context,
    read: Read<Performed>,
  ): Promise<Passed<Performed>> {
    const passage = new Passage(read);
    const { method = 'POST', url = '' } = reply?.request ?? {};
    const http = { method, search: /\?.*/s.exec(url)?.[0] ?? '', headers: headerMapOf(headers), body: undefined };
    const { persistedQuery, ...rest } = extensions ?? {};
    const response = await this.server
      .executeOperation(
        { query, operationName, variables, extensions: rest, http },
        { contextValue: { ...context, [PASSAGE]: passage } },
      )
      .catch(() => refusalFor(passage.pluginError));
    if (reply) {
      for (const [name, value] of response.http.headers) void reply.header(name, value);
      addToLogLine(reply.request, context.log);
    } else if (Object.keys(context.log).length > 0)
      this.logger.info({ ...context.log, requestId: context.caller.requestId }, 'operation');
    return passage.conclude(response);
  }

  /** Lets plugins send what they have gathered. */
  stop(): Promise<void> {
    return this.server.stop();
  }
}

/** Apollo Server copies the context, so the passage must travel inside it. */
const PASSAGE = Symbol('passage');

const isPassage = (value: unknown): value is Passage<Outcome> => value instanceof Passage;

function passageOf(context: BaseContext): Passage<Outcome> {
  const passage: unknown = Reflect.get(context, PASSAGE);
  if (isPassage(passage)) return passage;
  throw new Error('an operation came to Apollo Server from outside its pipeline');
}

/** It stands first, and its hooks do their work before they await anything, so the others find it done. */
const OWN_PLUGIN: ApolloServerPlugin = {
  requestDidStart: ({ contextValue }) => Promise.resolve(passageOf(contextValue)),
  unexpectedErrorProcessingRequest({ requestContext, error }) {
    passageOf(requestContext.contextValue).pluginError = error;
    return Promise.resolve();
  },
};

/** Lets the passage call the hooks that Apollo Server does not call for a gateway. */
function withListenerKept<Context extends BaseContext>(plugin: ApolloServerPlugin<Context>) {
  async function requestDidStart(context: GraphQLRequestContext<Context>) {
    const listener = await plugin.requestDidStart?.(context);
    if (listener) passageOf(context.contextValue).listeners.push(listener);
    return listener;
  }
  // A plugin may be an instance of a class, with private fields.
  return new Proxy(plugin, {
    get(_, key): unknown {
      const member: unknown = key === 'requestDidStart' ? requestDidStart : Reflect.get(plugin, key);
      return typeof member === 'function' ? member.bind(plugin) : member;
    },
  });
}

const UNREAD: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/** One operation on its way through Apollo Server. */
class Passage<Performed extends Outcome> implements GraphQLRequestListener<BaseContext> {
  /** Those of the operator's plugins. */
  readonly listeners: GraphQLRequestListener<BaseContext>[] = [];
  /** What a plugin threw from a hook in which Apollo Server expects no error. */
  pluginError?: Error;
  private admit?: Admit<Performed>;
  private perform?: Perform<Performed>;
  private performed?: Performed;
  private failure?: { thrown: unknown; errors: GraphQLError[] };

  constructor(private readonly read: Read<Performed>) {}

  didResolveSource(context: GraphQLRequestContextDidResolveSource<BaseContext>): Promise<void> {
    const { source, request } = context;
    let document = UNREAD;
    try {
      ({ document, admit: this.admit } = this.read(source, request.operationName));
    } catch (thrown) {
      this.fail(thrown);
    }
    Object.assign(context, { document });
    // Apollo Server takes only queries by GET, but a subscription may come that way. Our handler refuses a mutation.
    const isQuery = document.definitions.every((node) => !('operation' in node) || node.operation === 'query');
    if (request.http && !isQuery) request.http.method = 'POST';
    return Promise.resolve();
  }

  /** Not async: it must throw before the other plugins are handed a document that was never read. */
  didResolveOperation(): Promise<void> {
    const [error] = this.failure?.errors ?? [];
    if (error) throw error;
    return Promise.resolve();
  }

  async responseForOperation(context: GraphQLRequestContextResponseForOperation<BaseContext>) {
    try {
      this.perform = await this.admit?.(context.request.variables);
      return null;
    } catch (thrown) {
      const failed = Object.assign(context, { errors: this.fail(thrown) });
      await this.tell((listener) => listener.didEncounterErrors?.(failed));
      return { http: context.response.http, body: single({}) };
    }
  }

  async execute(metrics: GatewayGraphQLRequestMetrics): Promise<GatewayExecutionResult> {
    try {
      if (!this.perform) throw new Error('an operation that was not admitted is executed');
      this.performed = await this.perform();
      const { result } = this.performed;
      return toGatewayResult({ ...result, errors: result.errors?.map(withoutStatus) }, metrics);
    } catch (thrown) {
      return { errors: this.fail(thrown) };
    }
  }

  async didEncounterErrors(context: GraphQLRequestContext<BaseContext>): Promise<void> {
    if (!this.failure || context.document !== UNREAD) return;
    const { errors } = this.failure;
    const unread = Object.assign(context, { errors, source: context.source ?? '', queryHash: '', document: UNREAD });
    await this.tell(async (listener) => (await listener.validationDidStart?.(unread))?.(errors));
  }

  willSendResponse({ response }: GraphQLRequestContextWillSendResponse<BaseContext>): Promise<void> {
    if (this.failure) response.body = single({ errors: this.failure.errors.map((error) => error.toJSON()) });
    // These two are Apollo Server's own for a result without data. Each transport has its rule for that.
    const { status } = response.http;
    if ((this.failure ?? this.performed) && (status === 400 || status === 500)) response.http.status = undefined;
    return Promise.resolve();
  }

  conclude({ http, body }: GraphQLResponse): Passed<Performed> {
    const thrown = this.failure?.thrown;
    const refusal = thrown instanceof Refusal ? thrown : undefined;
    if (this.failure && !refusal) throw thrown;
    const { errors, ...rest } = body.kind === 'single' ? body.singleResult : body.initialResult;
    const result = errors ? { ...rest, errors } : rest;
    if (!errors || result.data) return { result, status: http.status, performed: this.performed };
    return {
      result,
      refusal,
      status: http.status === 500 ? statusOfRefusal(errors[0]?.extensions?.code) : http.status,
    };
  }

  private fail(thrown: unknown): GraphQLError[] {
    const { message, extensions } = formatted(thrown instanceof CodedError ? thrown : INTERNAL);
    const errors =
      thrown instanceof Refusal
        ? thrown.errors.map(toGraphQLError)
        : [new GraphQLError(message, { extensions, originalError: thrown instanceof Error ? thrown : undefined })];
    this.failure = { thrown, errors };
    return errors;
  }

  private async tell(call: (listener: GraphQLRequestListener<BaseContext>) => Promise<void> | undefined) {
    await Promise.all(this.listeners.map(async (listener) => call(listener)));
  }
}

const single = (singleResult: FormattedExecutionResult) => ({ kind: 'single' as const, singleResult });

/** Apollo Server answers 500 where a plugin names no status, which would make a refusal look like an outage. */
const statusOfRefusal = (code: unknown) => (code === INTERNAL.code ? 500 : code === 'UNAUTHENTICATED' ? 401 : 403);

/** Apollo Server has logged the error. One with a code is a refusal, whichever hook threw it. */
function refusalFor(error?: Error): GraphQLResponse {
  const { extensions } = new GraphQLError('', { originalError: error });
  const { http, ...shown } = extensions;
  const errors = [error && shown.code ? { message: error.message, extensions: shown } : formatted(INTERNAL)];
  const status = isData(http) && typeof http.status === 'number' ? http.status : 500;
  return { http: { status, headers: new HeaderMap() }, body: single({ errors }) };
}

function headerMapOf(headers: IncomingHttpHeaders): HeaderMap {
  const map = new HeaderMap();
  for (const name in headers) {
    const value = headers[name];
    if (value !== undefined) map.set(name, Array.isArray(value) ? value.join(', ') : value);
  }
  return map;
}
