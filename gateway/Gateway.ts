import type { Gauge } from '../platform/subgraph/Subgraph.ts';
import { loadedApis, type SomeApis } from './api/GuardedApi.ts';
import type { Callers } from './callers/Callers.ts';
import type { Subscriptions } from './http/Subscriptions.ts';

/** A mounted gateway. Another transport, such as MCP or REST, gets its caller from `callers` and runs its operations on the shop API. */
export interface Gateway {
  apis: SomeApis;
  callers: Callers;
  subscriptions: Subscriptions;
}

/** What a gateway counts anyway, for the metrics. */
export function gaugesOf({ apis, subscriptions }: Gateway): Gauge[] {
  const lookups: Gauge['values'] = [];
  const executions: Gauge['values'] = [];
  for (const [api, { documents, documentStore, executor, cache: answers }] of loadedApis(apis)) {
    const { planHits, planMisses, compiled, fallback } = executor.counts;
    const caches = {
      documents: documents.counts,
      plans: { hits: planHits, misses: planMisses },
      ...(answers && { answers: answers.counts }),
      ...(documentStore.persisted && { persisted_queries: documentStore.persisted.counts }),
    };
    for (const [cache, { hits, misses }] of Object.entries(caches)) {
      lookups.push({ labels: { api, cache, result: 'hit' }, value: hits });
      lookups.push({ labels: { api, cache, result: 'miss' }, value: misses });
    }
    for (const [path, value] of Object.entries({ compiled, fallback }))
      executions.push({ labels: { api, path }, value });
  }
  return [
    { name: 'cache_lookups_total', help: "Lookups in the gateway's caches.", values: lookups },
    { name: 'executions_total', help: 'Plans run, by the executor that ran them.', values: executions },
    { name: 'subscriptions_open', help: 'Open subscriptions.', values: [{ labels: {}, value: subscriptions.size }] },
  ];
}
