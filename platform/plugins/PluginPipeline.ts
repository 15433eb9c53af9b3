import {
  ApolloServer,
  type ApolloServerPlugin,
  type BaseContext,
  type GraphQLRequestContext,
  type GraphQLResponse,
  HeaderMap,
} from '@apollo/server';
import type { GatewayInterface, GatewaySchemaLoadOrUpdateCallback } from '@apollo/server-gateway-interface';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { FastifyReply } from 'fastify';
import type { IncomingHttpHeaders } from 'node:http';
import { messageOf, SetupError } from '../errors.ts';
import { addToLogLine } from '../http/server.ts';
import type { Data } from '../json.ts';
import type { Logger } from '../logger.ts';
import type { SubgraphPluginContext } from './contexts.ts';
import { maskAccident, readThrown } from './errors.ts';
import { type Outcome, type PluginResult, PluginOperation, type Read, single } from './PluginOperation.ts';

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
          return Promise.resolve({ executor: ({ context, metrics }) => operationOf(context).execute(metrics) });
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
  ): Promise<PluginResult<Performed>> {
    const operation = new PluginOperation(read, this.logger);
    const { method = 'POST', url = '' } = reply?.request ?? {};
    const http = { method, search: /\?.*/s.exec(url)?.[0] ?? '', headers: headerMapOf(headers), body: undefined };
    const { persistedQuery, ...rest } = extensions ?? {};
    const response = await this.server
      .executeOperation(
        { query, operationName, variables, extensions: rest, http },
        { contextValue: { ...context, [OPERATION]: operation } },
      )
      .catch(() => refusalFor(operation.pluginError));
    for (const [name, value] of response.http.headers) {
      // A plugin's Vary header lacks the headers that the gateway varies by.
      const own = name === 'vary' ? reply?.getHeader(name) : undefined;
      void reply?.header(name, own ? `${String(own)}, ${value}` : value);
    }
    if (Object.keys(context.log).length > 0) {
      if (reply) addToLogLine(reply.request, context.log);
      else this.logger.info({ ...context.log, requestId: context.caller.requestId }, 'operation');
    }
    return operation.conclude(response);
  }

  /** Lets plugins send what they have gathered. */
  stop(): Promise<void> {
    return this.server.stop();
  }
}

/** Apollo Server copies the context, so the operation must travel inside it. */
const OPERATION = Symbol('operation');

const isOperation = (value: unknown): value is PluginOperation<Outcome> => value instanceof PluginOperation;

function operationOf(context: BaseContext): PluginOperation<Outcome> {
  const operation: unknown = Reflect.get(context, OPERATION);
  if (isOperation(operation)) return operation;
  throw new Error('an operation came to Apollo Server from outside its pipeline');
}

/** The first plugin. Its hooks work synchronously, so later plugins see their results. */
const OWN_PLUGIN: ApolloServerPlugin = {
  requestDidStart: ({ contextValue }) => Promise.resolve(operationOf(contextValue)),
  unexpectedErrorProcessingRequest({ requestContext, error }) {
    operationOf(requestContext.contextValue).pluginError = error;
    return Promise.resolve();
  },
};

/** Lets the operation call the hooks that Apollo Server does not call for a gateway. */
function withListenerKept<Context extends BaseContext>(plugin: ApolloServerPlugin<Context>) {
  async function requestDidStart(context: GraphQLRequestContext<Context>) {
    const listener = await plugin.requestDidStart?.(context);
    if (!listener) return listener;
    const operation = operationOf(context.contextValue);
    operation.listeners.push(listener);
    if (!listener.parsingDidStart && !listener.validationDidStart) return listener;
    const didResolveSource: typeof listener.didResolveSource = async (resolved) => {
      await listener.didResolveSource?.(resolved);
      await operation.reportParsing(listener, resolved);
    };
    return overriding(listener, { didResolveSource });
  }
  return overriding(plugin, { requestDidStart });
}

/** A copy will not do, since `target` may be an instance of a class, with private fields. */
function overriding<T extends object>(target: T, members: Partial<T>): T {
  // Not a proxy of the target itself, which may be frozen.
  return new Proxy(
    { ...target },
    {
      get(_, key): unknown {
        const member: unknown = Reflect.get(Object.hasOwn(members, key) ? members : target, key);
        return typeof member === 'function' ? member.bind(target) : member;
      },
      has: (_, key) => key in target,
    },
  );
}

/** Apollo Server has logged the error, and would show none of it. */
function refusalFor(thrown?: Error): GraphQLResponse {
  const { error, status = 500 } = readThrown(thrown);
  return { http: { status, headers: new HeaderMap() }, body: single({ errors: [error] }) };
}

function headerMapOf(headers: IncomingHttpHeaders): HeaderMap {
  const map = new HeaderMap();
  for (const name in headers) {
    const value = headers[name];
    if (value !== undefined) map.set(name, Array.isArray(value) ? value.join(', ') : value);
  }
  return map;
}

/** Apollo Server would add each of these by itself, and two of them report to Apollo as soon as APOLLO_KEY is set. */
const BUILT_IN_DISABLED = [
  ApolloServerPluginUsageReportingDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginCacheControlDisabled,
];

const builtInId = (plugin: object): unknown => Reflect.get(plugin, '__internal_plugin_id__');

/** An Apollo Server that runs these plugins and no other. Parsing, validation and HTTP are left to its user. */
async function startApolloServer<Context extends BaseContext>(
  gateway: GatewayInterface,
  plugins: readonly ApolloServerPlugin<Context>[],
  logger: Logger,
): Promise<ApolloServer<Context>> {
  // It refuses to have a plugin both installed and disabled.
  const chosen = new Set(plugins.flatMap((plugin) => builtInId(plugin) ?? []));
  const disabled = BUILT_IN_DISABLED.map((disable) => disable()).filter((one) => !chosen.has(builtInId(one) ?? one));
  try {
    const server = new ApolloServer<Context>({
      gateway,
      plugins: [...plugins, ...disabled],
      logger,
      documentStore: null,
      persistedQueries: false,
      stopOnTerminationSignals: false,
      includeStacktraceInErrorResponses: false,
      formatError: (shown, error) => maskAccident(shown, error, logger),
    });
    await server.start();
    return server;
  } catch (cause) {
    throw new SetupError(`The plugins cannot be started: ${messageOf(cause)}`, { cause });
  }
}
