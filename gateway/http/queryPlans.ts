import type { FastifyRequest } from 'fastify';
import { requirePermission } from '../../platform/access/permissions.ts';
import type { Perform } from '../api/GuardedApi.ts';
import type { Visitor } from '../callers/Callers.ts';
import { PlanTrace } from '../execution/PlanTrace.ts';

export const asksForPlan = ({ headers }: FastifyRequest): boolean => headers['x-query-plan'] !== undefined;

/** A plan shows hidden fields, so it needs an admin key. The operation still runs as the visitor's own. */
export function seeingPlan(visitor: Visitor, operator: Visitor): Visitor {
  requirePermission(operator.caller, 'SCHEMA');
  return { ...visitor, seesPlan: true };
}

/** Adds `extensions.queryPlan` to the result, which no cache may then keep. */
export const withPlan =
  (perform: Perform): Perform =>
  async (admitted) => {
    const trace = new PlanTrace();
    const answer = await perform({ ...admitted, trace });
    const { result } = answer;
    const queryPlan = trace.report();
    if (!queryPlan) return answer;
    return { ...answer, result: { ...result, extensions: { ...result.extensions, queryPlan } }, cacheHint: null };
  };
