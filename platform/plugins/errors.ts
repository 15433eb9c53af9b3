import type { GatewayExecutionResult, GatewayGraphQLRequestMetrics } from '@apollo/server-gateway-interface';
import { type FormattedExecutionResult, GraphQLError, type GraphQLFormattedError } from 'graphql';
import { formatted, INTERNAL } from '../errors.ts';
import { isData } from '../json.ts';
import type { Logger } from '../logger.ts';

/** An error of a result, as Apollo Server and its plugins take it. */
export function toGraphQLError({ message, path, locations, extensions }: GraphQLFormattedError): GraphQLError {
  return Object.assign(new GraphQLError(message, { path, extensions }), { locations });
}

/** Usage reporting counts a subgraph's errors only where the metrics list them. */
export function toGatewayResult(
  { errors, ...result }: FormattedExecutionResult,
  metrics: GatewayGraphQLRequestMetrics,
): GatewayExecutionResult {
  if (!errors) return result;
  metrics.nonFtv1ErrorPaths = errors.flatMap(({ path, extensions: { serviceName: subgraph } = {} }) =>
    typeof subgraph === 'string' ? { subgraph, path } : [],
  );
  return { ...result, errors: errors.map(toGraphQLError) };
}

/** Apollo Server would take the status of the whole reply from one subgraph's error. */
export function withoutStatus({ extensions: { http, ...extensions } = {}, ...error }: GraphQLFormattedError) {
  return { ...error, extensions };
}

/** Of what a plugin throws, only a GraphQLError or an error with `extensions.code` is meant for clients. */
export function readThrown(thrown: unknown): { error: GraphQLFormattedError; status?: number; isAccident?: true } {
  const originalError = thrown instanceof Error ? thrown : undefined;
  const { http, ...extensions } = new GraphQLError('', { originalError }).extensions;
  // By its name, since a plugin may have a copy of graphql of its own.
  if (!originalError || (originalError.name !== 'GraphQLError' && extensions.code === undefined))
    return { error: formatted(INTERNAL), isAccident: true };
  const status = isData(http) && typeof http.status === 'number' ? http.status : undefined;
  return { error: { message: originalError.message, extensions: { code: INTERNAL.code, ...extensions } }, status };
}

/** Apollo Server wraps whatever `didResolveOperation` throws, and would show its message. */
export function maskAccident(shown: GraphQLFormattedError, error: unknown, logger: Logger): GraphQLFormattedError {
  const err = error instanceof GraphQLError ? error.originalError : undefined;
  if (err?.message !== shown.message || shown.extensions?.code !== INTERNAL.code || !readThrown(err).isAccident)
    return shown;
  logger.error({ err }, 'a plugin failed');
  return formatted(INTERNAL);
}
