import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { growingTo } from '../../../platform/async/caching.ts';
import { TaskThread } from '../../../platform/async/TaskThread.ts';
import { InvalidInput, isDiskFull, Unavailable } from '../../../platform/errors.ts';
import { parseInput } from '../../../platform/input.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Write } from '../../../platform/state/State.ts';
import { DAY, SECOND, slotOf } from '../../../platform/time.ts';
import { KEYS } from '../records/keys.ts';
import {
  isProblem,
  makeWeek,
  type Problem,
  type Schedule,
  scheduleDigest,
  scheduleKey,
  scheduleSchema,
  type Week,
  weekOf,
} from './Schedule.ts';

const SCHEDULES_PER_REQUEST = 200;

export interface Request {
  schedules: Schedule[];
  week: number;
  /** For each schedule. An ordinary one takes a millisecond, but some keep the library busy for hours. */
  limitMs: number;
}

/** For the first schedules of the request, one at least. */
export type Answers = (Week | Problem)[];

/** Works out weeks in a thread of its own, which starts when it is needed. */
export class HoursWorker {
  private readonly thread = new TaskThread<Request>({
    entry: 'subgraphs/availability/hours/workerThread.js',
    failure: (cause) => new Unavailable('The opening hours', cause),
  });

  /** In the order given. */
  async calculate(schedules: readonly Schedule[], week: number, limitMs: number): Promise<Answers> {
    const answers: Answers = [];
    while (answers.length < schedules.length) {
      const next = schedules.slice(answers.length, answers.length + SCHEDULES_PER_REQUEST);
      answers.push(...(await this.thread.run<Answers>({ schedules: next, week, limitMs })));
    }
    return answers;
  }

  close(): Promise<void> {
    return this.thread.close();
  }
}

const CACHED_WEEKS = 12;
const CACHED_SCHEDULES = 50_000;
/** Far apart, so that a schedule that was only just accepted does not fail on a busier day. */
const LIMIT_MS = { toAccept: SECOND, onceAccepted: 10 * SECOND };

interface Task {
  schedule: Schedule;
  accepted: boolean;
}

const storedWeeks = (week: number) =>
  new Table<Week>(KEYS.week(week), {
    codec: { encode: (bits) => Buffer.from(bits).toString('base64'), decode: (text) => Buffer.from(text, 'base64') },
  });

/**
 * Each distinct schedule's weeks, worked out once. This week and the next are also kept in the state, so that an
 * instance that has just started parses nothing. What is cached follows from its key alone, and so is never stale.
 */
export class WeekCache {
  private readonly loaders = new LRUCache<number, DataLoader<Task, Week | Problem, string>>({ max: CACHED_WEEKS });

  constructor(
    private readonly records: Records,
    private readonly worker: HoursWorker,
    private readonly logger: Logger,
  ) {}

  /** The reason to refuse each schedule that cannot be worked out for the coming week. */
  async check(schedules: readonly Schedule[]): Promise<(InvalidInput | undefined)[]> {
    const week = weekOf(slotOf(this.records.clock()));
    const loaders = [this.loaderOf(week), this.loaderOf(week + 1)];
    return Promise.all(
      schedules.map(async (schedule) => {
        const task = { schedule, accepted: false };
        for (const loader of loaders) {
          const answer = await loader.load(task);
          if (!isProblem(answer)) continue;
          loader.clear(task);
          return new InvalidInput(answer.field, `${answer.field}: ${answer.message}`);
        }
        return undefined;
      }),
    );
  }

  /** A schedule that can be worked out. Throws `InvalidInput`. */
  async parse(input: unknown): Promise<Schedule> {
    const schedule = parseInput(scheduleSchema, input);
    const [refusal] = await this.check([schedule]);
    if (refusal) throw refusal;
    return schedule;
  }

  /** A schedule that fails for this week, as when its school holidays run out, is closed and fails no other. */
  async get(schedules: Iterable<Schedule>, week: number): Promise<Map<Schedule, Week>> {
    const loader = this.loaderOf(week);
    const loading = [...new Set(schedules)].map(async (schedule) => {
      const answer = await loader.load({ schedule, accepted: true });
      return [schedule, isProblem(answer) ? makeWeek(() => false) : answer] as const;
    });
    return new Map(await Promise.all(loading));
  }

  close(): Promise<void> {
    return this.worker.close();
  }

  private loaderOf(week: number): DataLoader<Task, Week | Problem, string> {
    const loader =
      this.loaders.get(week) ??
      new DataLoader((tasks) => this.fetch(tasks, week), {
        cacheKeyFn: ({ schedule }: Task) => scheduleKey(schedule),
        cacheMap: new LRUCache<string, Promise<Week | Problem>>(growingTo(CACHED_SCHEDULES)),
      });
    this.loaders.set(week, loader);
    return loader;
  }

  private async fetch(tasks: readonly Task[], week: number): Promise<(Week | Problem)[]> {
    const schedules = tasks.map(({ schedule }) => schedule);
    const accepted = tasks.some((task) => task.accepted);
    const table = storedWeeks(week);
    const shared = [0, 1].includes(week - weekOf(slotOf(this.records.clock())));
    const stored = shared ? await this.records.getMany(table, schedules.map(scheduleDigest)) : [];
    const missing = schedules.filter((_, index) => !stored[index]);
    const limitMs = accepted ? LIMIT_MS.onceAccepted : LIMIT_MS.toAccept;
    const calculated = (await this.worker.calculate(missing, week, limitMs)).values();

    const fresh: [string, Week][] = [];
    const answers = schedules.map((schedule, index) => {
      const answer = stored[index] ?? calculated.next().value;
      if (!answer) throw new Error('a schedule got no answer');
      if (!isProblem(answer)) {
        if (!stored[index]) fresh.push([scheduleDigest(schedule), answer]);
      } else if (accepted) {
        this.logger.warn({ schedule, week, ...answer }, 'a schedule cannot be worked out, and counts as closed');
      }
      return answer;
    });
    if (shared && fresh.length > 0) {
      const fields = fresh.map(([digest, bits]) => [digest, table.encode(bits)] as const);
      const writes: Write[] = [
        { op: 'setFields', key: table.key, fields },
        { op: 'expire', key: table.key, ttlMs: 14 * DAY },
      ];
      // It is only a cache, and a search is waiting.
      await this.records.space.commit(writes, [], 'volatile').catch((error: unknown) => {
        if (!isDiskFull(error)) throw error;
      });
    }
    return answers;
  }
}
