import { formatted } from '../../platform/errors.ts';
import { chargeResult } from '../../platform/subgraph/WorkBudget.ts';
import type { Part, Subsequent } from '../execution/Executor.ts';
import type { MeteredBudget } from '../guards/Budgets.ts';

/** Has the later parts of an answer draw on the budget of its first. It closes the budget, even if no one reads them. */
export function chargeParts(subsequent: Subsequent, { budget, close }: MeteredBudget): Subsequent {
  async function* charged(): AsyncGenerator<Part> {
    try {
      for await (const part of subsequent.parts) {
        chargeResult({ data: { ...part } }, budget);
        const { failure } = budget;
        yield failure ? { patches: [], pending: [], hasNext: false, failure: formatted(failure) } : part;
        if (failure) return;
      }
    } finally {
      void subsequent.fetched.then(close);
    }
  }
  void subsequent.fetched.then(close);
  return { ...subsequent, parts: charged() };
}
