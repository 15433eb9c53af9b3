import { setTimeout as sleep } from 'node:timers/promises';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { SECOND } from '../../platform/time.ts';

const PASSING_FAILURES: unknown[] = ['SERVICE_UNAVAILABLE', 'LOCK_TIMEOUT', 'WRITE_INTERRUPTED'];

/** For operations that are safe to repeat: one slow answer from the engine should not cost an hour's import. */
export function withRetries(
  subgraph: Subgraph,
  signal: AbortSignal,
  pausesMs = [SECOND, 4 * SECOND, 10 * SECOND],
): Subgraph {
  return {
    name: subgraph.name,
    async execute(request, caller) {
      let result = await subgraph.execute(request, caller);
      for (const pause of pausesMs) {
        if (!result.errors?.some(({ extensions }) => PASSING_FAILURES.includes(extensions?.code))) break;
        await sleep(pause, undefined, { signal });
        result = await subgraph.execute(request, caller);
      }
      return result;
    },
  };
}
