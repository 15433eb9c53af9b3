import { validateHeaderName, validateHeaderValue } from 'node:http';
import { OWN_HEADERS } from '../../platform/config/subgraphConfig.ts';
import type { PluginContext } from '../../platform/plugins/contexts.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import type { Execution, Part, Subsequent } from '../execution/Executor.ts';

/** `decided` gives what the plugins have done with the context so far. */
export function createPluginContext(caller: Caller) {
  const headers = new Map<string, Record<string, string>>();
  const context: PluginContext = {
    caller,
    log: {},
    policies: new Map(),
    setSubgraphHeader(given, value, subgraph = '*') {
      // Checked here, or a client's bad value would fail the call and count against the subgraph's circuit breaker.
      validateHeaderName(given);
      validateHeaderValue(given, value);
      const name = given.toLowerCase();
      if (OWN_HEADERS.test(name))
        throw new TypeError(`A plugin cannot set ${name}: the gateway sets it for each call.`);
      headers.set(subgraph, { ...headers.get(subgraph), [name]: value });
    },
  };
  const decided = (): Decisions => ({
    policies: [...context.policies].flatMap(([name, isGranted]: [string, unknown]) => (isGranted === true ? name : [])),
    subgraphHeaders: headers.size > 0 ? Object.fromEntries(headers) : undefined,
  });
  return { context, decided };
}

export interface Decisions extends Pick<Execution, 'subgraphHeaders'> {
  /** Those that are granted. */
  policies?: readonly string[];
}

/** Deferred fragments, as the plugins leave them. */
export function reviewed(subsequent: Subsequent, review: (part: Part) => Promise<Part>): Subsequent {
  async function* parts(): AsyncGenerator<Part> {
    for await (const given of subsequent.parts) {
      const part = await review(given);
      yield part.failure ? { ...part, pending: [] } : part;
      if (part.failure) return;
    }
  }
  return { ...subsequent, parts: parts() };
}
