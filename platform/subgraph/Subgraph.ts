import type { FormattedExecutionResult } from 'graphql';

/** Each role sees all that the one before it sees. */
export const ROLES = ['shopper', 'operator', 'peer'] as const;
export type Role = (typeof ROLES)[number];

/** On whose behalf a subgraph is called. The edge works it out once, and subgraphs believe it. */
export interface Caller {
  role: Role;
  requestId: string;
  /** Tells clients apart for their limits. */
  client: string;
}

export interface SubgraphRequest {
  query: string;
  variables?: Record<string, unknown>;
  operationName?: string;
}

/** A subgraph as its callers see it, in this process or over HTTP. */
export interface Subgraph {
  readonly name: string;
  execute(request: SubgraphRequest, caller: Caller): Promise<FormattedExecutionResult>;
}
