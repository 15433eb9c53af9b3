import { ApolloServer, type ApolloServerPlugin, type BaseContext } from '@apollo/server';
import type { GatewayInterface } from '@apollo/server-gateway-interface';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { messageOf, SetupError } from '../errors.ts';
import type { Logger } from '../logger.ts';
import { maskAccident } from './errors.ts';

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
export async function startApolloServer<Context extends BaseContext>(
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
