import { parse } from 'graphql';
import { parentPort, workerData } from 'node:worker_threads';
import { z } from 'zod';
import { CodedError, messageOf } from '../../platform/errors.ts';
import { loadSupergraph } from '../supergraph.ts';
import { type Plan, Planner } from './Planner.ts';
import { RequiredFieldCopies } from './RequiredFieldCopies.ts';

export interface PlanTask {
  query: string;
  labels: readonly string[];
}

export type PlanReply = { elapsedMs: number } & ({ plan: Plan } | { code: string; message: string; cause?: string });

const { sdl, timeoutMs } = z.object({ sdl: z.string(), timeoutMs: z.number() }).parse(workerData);
// The main thread has checked it.
const supergraph = loadSupergraph(sdl, { isValid: true });
const planner = new Planner(supergraph, timeoutMs, RequiredFieldCopies.ifNeeded(supergraph, sdl));

function plan({ query, labels }: PlanTask): PlanReply {
  const startedAt = performance.now();
  try {
    return { plan: planner.plan(parse(query), labels), elapsedMs: performance.now() - startedAt };
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    const cause = error.cause === undefined ? undefined : messageOf(error.cause);
    return { code: error.code, message: error.message, cause, elapsedMs: performance.now() - startedAt };
  }
}

parentPort?.on('message', (task: PlanTask) => parentPort?.postMessage(plan(task)));
