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

let calculator = new WeekCalculator();
const sandbox = createContext();
const runTask = new Script('task()');

/** Gives up silently where time runs out. Only a script's timeout can interrupt a running regular expression. */
function runAtMost(timeout: number, task: () => void): void {
  sandbox.task = task;
  try {
    runTask.runInContext(sandbox, { timeout });
  } catch {
    // It may have been cut off while it was changing a cache.
    calculator = new WeekCalculator();
  }
}

function answer(schedule: Schedule, week: number): Week | Problem {
  try {
    return calculator.calculate(schedule, week);
  } catch (error) {
    return { field: error instanceof InvalidInput ? error.field : 'openingHours', message: explain(error) };
  }
}

/** The library lists the fault and then its warnings, each as `text so far <--- (what is wrong)`. */
function explain(error: unknown): string {
  const message = messageOf(error).trim();
  if (message.startsWith('An error occurred during evaluation')) {
    const year = /not defined for the year (\d+)\.$/.exec(message)?.[1];
    return year ? `no school holidays are known for ${year}` : 'is not an expression that can be worked out';
  }
  const [fault = message] = /^.*? <--- \((?:[^()]|\([^()]*\))*\)/s.exec(message) ?? [];
  return fault.length > MAX_MESSAGE_LENGTH ? `…${fault.slice(-MAX_MESSAGE_LENGTH)}` : fault;
}

function takeTurn({ schedules, week, limitMs }: Request): Reply['answers'] {
  const answers: Reply['answers'] = [];
  const deadline = performance.now() + TURN_MS;
  // A schedule is blamed only when it came first, and twice: one try may have lost its time to a machine that stalled.
  for (let tries = 0; tries < 2 && answers.length === 0; tries++) {
    runAtMost(limitMs, () => {
      for (const schedule of schedules) {
        answers.push(answer(schedule, week));
        if (performance.now() > deadline) break;
      }
    });
  }
  return answers.length > 0 ? answers : [{ field: 'openingHours', message: 'takes too long to work out' }];
}

parentPort?.on('message', (request: Request) => {
  parentPort?.postMessage({ id: request.id, answers: takeTurn(request) } satisfies Reply);
});
