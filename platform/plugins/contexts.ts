import type { Caller } from '../subgraph/Subgraph.ts';

/** The `contextValue` of a plugin in a subgraph that runs alone. */
export interface SubgraphPluginContext {
  readonly caller: Caller;
  /** What is put here is added to the request's line in the log. */
  readonly log: Record<string, unknown>;
}

/**
 * The `contextValue` of the config's `plugins`. What they decide counts if they do so by `didResolveOperation`.
 *
 *     async didResolveOperation({ request, contextValue: { policies, log, setSubgraphHeader } }) {
 *       const tenant = await tenantOf(request.http?.headers.get('x-api-key'));
 *       setSubgraphHeader('x-tenant', tenant.id);
 *       for (const name of policies.keys()) policies.set(name, tenant.policies.includes(name));
 *       log.tenant = tenant.id;
 *     }
 */
export interface PluginContext extends SubgraphPluginContext {
  /** Each `@policy` that the operation asks for, as `false`. Set one to `true` to grant it. */
  readonly policies: Map<string, boolean>;
  /** For the calls to one subgraph, or to all. Calls with different headers never share a fetch or a cached answer. */
  readonly setSubgraphHeader: (name: string, value: string, subgraph?: string) => void;
}
