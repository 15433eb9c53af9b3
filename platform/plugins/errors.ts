import type { GatewayExecutionResult, GatewayGraphQLRequestMetrics } from '@apollo/server-gateway-interface';
import { type FormattedExecutionResult, GraphQLError, type GraphQLFormattedError } from 'graphql';
import { formatted, INTERNAL } from '../errors.ts';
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

/** Apollo Server shows the message of whatever a plugin throws. Only a GraphQLError, or one with a code, is meant for clients. */
export function maskAccident(shown: GraphQLFormattedError, error: unknown, logger: Logger): GraphQLFormattedError {
  const err = error instanceof GraphQLError ? error.originalError : undefined;
  // By its name, since a plugin may have a copy of graphql of its own.
  if (err?.message !== shown.message || err.name === 'GraphQLError' || shown.extensions?.code !== INTERNAL.code)
    return shown;
  logger.error({ err }, 'a plugin failed');
  return formatted(INTERNAL);
}
