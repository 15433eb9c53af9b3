import type { Caller } from '../../platform/subgraph/Subgraph.ts';

export interface Context {
  caller: Caller;
}
