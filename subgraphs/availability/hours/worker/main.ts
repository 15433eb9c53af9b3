import { createContext, Script } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import { InvalidInput, messageOf } from '../../../../platform/errors.ts';
import type { Reply, Request } from '../HoursWorker.ts';
import type { Schedule } from '../Schedule.ts';
import type { Problem, Week } from '../Week.ts';
import { WallClockDate } from './WallClockDate.ts';
import { WeekCalculator } from './WeekCalculator.ts';

/** After this long a request gets what is done and asks again, so that a long one lets others in. */
const TURN_MS = 50;
const MAX_MESSAGE_LENGTH = 400;

// These are this thread's own globals. The library prints what it is about to throw.
Object.assign(globalThis, { Date: WallClockDate });
Object.assign(console, { error: () => undefined, warn: () => undefined });

const calculator = new WeekCalculator();
const sandbox = createContext();
const runTask = new Script('task()');

/** Undefined where time ran out. Only a script's timeout can interrupt a running regular expression. */
function tryInTime(schedule: Schedule, week: number, timeout: number): Week | Problem | undefined {
  let answer: Week | Problem | undefined;
  sandbox.task = () => {
    try {
      answer = calculator.calculate(schedule, week);
    } catch (error) {
      answer = { field: error instanceof InvalidInput ? error.field : 'openingHours', message: explain(error) };
    }
  };
  try {
    runTask.runInContext(sandbox, { timeout });
  } catch {
    return undefined;
  }
  return answer;
}

/** The library lists the fault and then its warnings, each as `text so far <--- (what is wrong)`. */
function explain(error: unknown): string {
  const message = messageOf(error).trim();
  if (message.startsWith('An error occurred during evaluation')) {
    return /There are no holidays.*/.exec(message)?.[0] ?? 'is not an expression that can be worked out';
  }
  const [fault = message] = /^.*? <--- \((?:[^()]|\([^()]*\))*\)/s.exec(message) ?? [];
  return fault.length > MAX_MESSAGE_LENGTH ? `…${fault.slice(-MAX_MESSAGE_LENGTH)}` : fault;
}

parentPort?.on('message', ({ id, schedules, week, limitMs }: Request) => {
  const deadline = performance.now() + TURN_MS;
  const answers: Reply['answers'] = [];
  for (const schedule of schedules) {
    // The first try may have lost its time to a machine that stalled.
    const answer = tryInTime(schedule, week, limitMs) ?? tryInTime(schedule, week, limitMs);
    answers.push(answer ?? { field: 'openingHours', message: 'takes too long to work out' });
    if (performance.now() > deadline) break;
  }
  parentPort?.postMessage({ id, answers } satisfies Reply);
});
