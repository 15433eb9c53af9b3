import { setTimeout as sleep } from 'node:timers/promises';
import { waitAtMost } from '../async/timeouts.ts';
import { isDiskFull, Unavailable } from '../errors.ts';
import type { Json } from '../json.ts';
import type { Logger } from '../logger.ts';
import { openDatabase } from '../sqlite.ts';
import type { Clock } from '../time.ts';
import {
  backoffMs,
  JOB_POLICY,
  type JobHandler,
  type JobOptions,
  type JobPolicy,
  type Jobs,
  logFailure,
} from './Jobs.ts';

const migrations = [
  `
  CREATE TABLE jobs (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    key TEXT,
    payload TEXT NOT NULL,
    every_ms REAL,
    due_at REAL NOT NULL,
    failures INTEGER NOT NULL DEFAULT 0,
    UNIQUE (name, key)
  ) STRICT;
  CREATE INDEX jobs_by_due ON jobs (name, due_at);
  CREATE UNIQUE INDEX repeating_jobs ON jobs (name) WHERE every_ms IS NOT NULL;
  `,
];

/** The clock may jump, so the table is looked at this often whatever is due. */
const POLL_MS = 250;

interface Job {
  id: number;
  payload: string;
  dueAt: number;
  failures: number;
}

interface Repeat {
  everyMs: number;
  dueAt: number;
}

interface Kind {
  handler: JobHandler;
  concurrency: number;
  /** By the job's id. */
  running: Map<number | 'repeat', Promise<void>>;
}

/**
 * Jobs run by the one process that owns the file. A row stays until its job has ended, so a crash loses none. Repeating
 * jobs are kept in memory, since each start asks for them anew.
 */
export class SqliteJobs implements Jobs {
  private readonly database;
  private readonly sql;
  private readonly kinds = new Map<string, Kind>();
  private readonly repeats = new Map<string, Repeat>();
  /** The kinds that have no row, so that a poll need not ask about them. */
  private readonly idle = new Set<string>();
  /** By a running job's id, the payload of the one that was asked for with its key. A crash repeats the first instead. */
  private readonly successors = new Map<number, string>();
  private readonly stopping = new AbortController();
  private working = false;
  private isPollDue = false;
  private timer?: NodeJS.Timeout;

  constructor(
    path: string,
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly policy: JobPolicy = JOB_POLICY,
  ) {
    const database = (this.database = openDatabase(path, migrations, 2));
    this.sql = {
      add: database.prepare('INSERT INTO jobs (name, key, payload, due_at) VALUES (?, ?, ?, ?)'),
      withKey: database.prepare<[string, string], { id: number }>('SELECT id FROM jobs WHERE name = ? AND key = ?'),
      // Release 0.1 left its repeating jobs in the table.
      next: database.prepare<[string, number], Job>(`
        SELECT id, payload, due_at AS dueAt, failures
        FROM jobs WHERE name = ? AND every_ms IS NULL ORDER BY due_at, id LIMIT +?`),
      postpone: database.prepare('UPDATE jobs SET due_at = ?, failures = ? WHERE id = ?'),
      renew: database.prepare('UPDATE jobs SET payload = ?, due_at = ?, failures = 0 WHERE id = ?'),
      remove: database.prepare('DELETE FROM jobs WHERE id = ?'),
    };
  }

  handle(name: string, handler: JobHandler, { concurrency = this.policy.concurrency }: JobOptions = {}): void {
    const running: Kind['running'] = this.kinds.get(name)?.running ?? new Map<number, Promise<void>>();
    this.kinds.set(name, { handler, concurrency, running });
    this.pollIn(0);
  }

  async enqueue(name: string, payload: Json, key?: string): Promise<void> {
    this.idle.delete(name);
    await this.change(() => {
      const text = JSON.stringify(payload);
      const same = key === undefined ? undefined : this.sql.withKey.get(name, key);
      if (!same) this.sql.add.run(name, key ?? null, text, this.clock());
      else if (this.kinds.get(name)?.running.has(same.id)) this.successors.set(same.id, text);
    });
    await this.database.persist();
  }

  repeat(name: string, everyMs: number): Promise<void> {
    return this.change(() => {
      if (this.repeats.get(name)?.everyMs !== everyMs) this.repeats.set(name, { everyMs, dueAt: this.clock() });
    });
  }

  work(): Promise<void> {
    return this.change(() => (this.working = true));
  }

  /** For a clock that is moved by hand, so that what has become due need not wait for the next poll. */
  clockMoved(): void {
    this.pollIn(0);
  }

  async close(): Promise<void> {
    this.stopping.abort();
    clearTimeout(this.timer);
    const running = [...this.kinds.values()].flatMap((kind) => [...kind.running.values()]);
    if (!(await waitAtMost(this.policy.graceMs, Promise.all(running)))) this.logger.warn('A job did not stop in time');
    this.database.close();
  }

  private change(write: () => unknown): Promise<void> {
    return new Promise((resolve) => {
      if (!this.database.open) throw new Unavailable('The job queue', new Error('It has been closed.'));
      write();
      this.pollIn(0);
      resolve();
    });
  }

  private pollIn(ms: number): void {
    if (!this.working || this.stopping.signal.aborted || this.isPollDue) return;
    this.isPollDue = ms === 0;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.startDueJobs(), ms).unref();
  }

  private startDueJobs(): void {
    this.isPollDue = false;
    let wait = POLL_MS;
    for (const [name, { handler, concurrency, running }] of this.kinds) {
      const startIfDue = (id: number | 'repeat', dueAt: number, longestWait: number, run: () => Promise<void>) => {
        if (running.has(id) || running.size >= concurrency) return;
        const dueIn = dueAt - this.clock();
        // A longer wait than the job can have been given means that the clock has stepped back.
        if (dueIn > 0 && dueIn <= longestWait + 1) wait = Math.min(wait, dueIn);
        else
          running.set(
            id,
            run().finally(() => running.delete(id) && this.pollIn(0)),
          );
      };
      const repeat = this.repeats.get(name);
      if (repeat) startIfDue('repeat', repeat.dueAt, repeat.everyMs, () => this.runRepeat(name, repeat, handler));
      const jobs = this.idle.has(name) ? [] : this.sql.next.all(name, 2 * concurrency);
      if (jobs.length === 0) this.idle.add(name);
      for (const job of jobs) {
        const longestWait = job.failures === 0 ? 0 : backoffMs(this.policy, job.failures);
        startIfDue(job.id, job.dueAt, longestWait, () => this.runJob(name, job, handler));
      }
    }
    this.pollIn(wait);
  }

  private async runRepeat(name: string, repeat: Repeat, handler: JobHandler): Promise<void> {
    repeat.dueAt = this.clock() + repeat.everyMs;
    try {
      await handler(null, this.stopping.signal);
    } catch (error) {
      if (!this.stopping.signal.aborted) logFailure(this.logger, name, error, false);
      repeat.dueAt = this.clock() + Math.min(repeat.everyMs, this.policy.repeatRetryMs);
    }
  }

  private async runJob(name: string, job: Job, handler: JobHandler): Promise<void> {
    const { signal } = this.stopping;
    const attempt = async () => handler(JSON.parse(job.payload), signal);
    try {
      await attempt().then(
        () => this.database.open && this.recordEnd(job),
        (error: unknown) => signal.aborted || this.recordFailure(name, job, error),
      );
    } catch (err) {
      this.logger.error({ err, job: name }, 'The end of a job could not be recorded');
      // Its row still says that it is due.
      await sleep(this.policy.repeatRetryMs, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }

  private recordEnd({ id }: Job): void {
    const payload = this.successors.get(id);
    if (payload === undefined) this.sql.remove.run(id);
    else this.sql.renew.run(payload, this.clock(), id);
    this.successors.delete(id);
  }

  private recordFailure(name: string, job: Job, error: unknown): void {
    // A full disk is no fault of the job's, so it does not use up the last attempt.
    const failures = Math.min(job.failures + 1, isDiskFull(error) ? this.policy.attempts - 1 : Infinity);
    const forGood = failures >= this.policy.attempts;
    logFailure(this.logger, name, error, forGood);
    if (forGood) this.recordEnd(job);
    else this.sql.postpone.run(this.clock() + backoffMs(this.policy, failures), failures, job.id);
  }
}
