import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { once } from 'node:events';
import { JOB_POLICY, type JobPolicy, type Jobs } from '../../../platform/jobs/Jobs.ts';
import type { Logger } from '../../../platform/logger.ts';
import { recordingLogger } from '../../support/recordingLogger.ts';
import { until } from '../../support/until.ts';

type Open = (logger: Logger, policy: JobPolicy) => Jobs | Promise<Jobs>;

const policy = { ...JOB_POLICY, attempts: 3, firstBackoffMs: 40, repeatRetryMs: 20 };

/** What every `Jobs` must do. `newDeployment` gives a way to open, again and again, a queue that starts empty. */
export function jobsConformance(newDeployment: () => Open) {
  let open: (changes?: Partial<JobPolicy>) => Promise<Jobs>;
  let jobs: Jobs;
  let log: ReturnType<typeof recordingLogger>;
  let ran: unknown[];
  const record = async (payload: unknown) => void ran.push(payload);

  beforeEach(async () => {
    const openOnce = newDeployment();
    log = recordingLogger();
    ran = [];
    open = async (changes) => (jobs = await openOnce(log.logger, { ...policy, ...changes }));
    await open();
  });
  afterEach(() => jobs.close());

  test('a clock that steps back an hour holds up neither a retry nor a repeat', async () => {
    await jobs.close();
    await open({ firstBackoffMs: 1000 });
    let tries = 0;
    jobs.handle('retried', async () => (tries++ === 0 ? Promise.reject(new Error('once')) : record('retried')));
    jobs.handle('repeated', () => record('repeated'));
    await Promise.all([jobs.enqueue('retried', null), jobs.repeat('repeated', 1000), jobs.work()]);
    await until(() => tries > 0 && ran.length > 0 && log.lines.length > 0);
    const { now } = Date;
    const stepped = jest.spyOn(Date, 'now').mockImplementation(() => now() - 3_600_000);
    ran = [];
    await until(() => ran.includes('repeated') && tries > 1).finally(() => stepped.mockRestore());
    expect(tries).toBe(2);
  });

  test('each job runs once, with its payload', async () => {
    const payloads = [null, 0, '', 'é🍣', [1, [2]], { everyMs: 5 }];
    jobs.handle('a:b {c}', record);
    await jobs.work();
    for (const payload of payloads) await jobs.enqueue('a:b {c}', payload);
    await until(() => ran.length >= payloads.length);
    expect(ran.map((payload) => JSON.stringify(payload)).sort()).toEqual(payloads.map((p) => JSON.stringify(p)).sort());
  });

  test('jobs wait for a process that works and has a handler for them', async () => {
    jobs.handle('known', record);
    await jobs.enqueue('unknown', 'unknown');
    await jobs.enqueue('known', 'known');
    await jobs.close();
    expect(ran).toEqual([]);

    (await open()).handle('known', record);
    await jobs.work();
    await until(() => ran.length > 0);
    expect(ran).toEqual(['known']);
    jobs.handle('unknown', record);
    await until(() => ran.length > 1);
    expect(ran).toEqual(['known', 'unknown']);
  });

  test('a key admits one waiting job of its kind, and the last that is asked for while it runs follows it', async () => {
    jobs.handle('a', async (payload) => {
      if (payload === 'first') for (const next of ['replaced', 'while running']) await jobs.enqueue('a', next, '1:x');
      ran.push(payload);
    });
    jobs.handle('b', record);
    await jobs.enqueue('a', 'first', '1:x');
    await jobs.enqueue('a', 'while waiting', '1:x');
    await jobs.enqueue('a', 'other key', '');
    await jobs.enqueue('b', 'other kind', '1:x');
    await jobs.work();
    await until(() => ran.length >= 4);
    await jobs.enqueue('a', 'afterwards', '1:x');
    await until(() => ran.includes('afterwards'));
    expect(ran.filter((payload) => !payload.startsWith('other'))).toEqual(['first', 'while running', 'afterwards']);
    expect(ran).toHaveLength(5);
  });

  test('a job that throws is retried after growing pauses, and frees its key when it fails for good', async () => {
    const tries: number[] = [];
    jobs.handle('a', async (payload) => {
      if (payload === 'good') return record(payload);
      tries.push(Date.now());
      throw 'Not even an Error';
    });
    await jobs.enqueue('a', 'bad', 'key');
    await jobs.work();
    await until(async () => ran.length > 0 || jobs.enqueue('a', 'good', 'key'));
    expect(tries).toHaveLength(3);
    expect(tries[1] - tries[0]).toBeGreaterThanOrEqual(40);
    expect(tries[2] - tries[1]).toBeGreaterThanOrEqual(80);
    expect(log.lines.filter(({ job }) => job === 'a').map(({ level }) => level)).toEqual(['warn', 'warn', 'error']);
  });

  test('a kind runs two jobs at a time, and holds up no other kind', async () => {
    jobs.handle('slow', (payload, signal) => record(payload).then(() => once(signal, 'abort').then(() => {})));
    jobs.handle('quick', record);
    for (let count = 0; count < 4; count++) await jobs.enqueue('slow', 'slow');
    await jobs.work();
    await until(() => ran.length >= 2);
    await jobs.enqueue('quick', 'quick');
    await until(() => ran.includes('quick'));
    expect(ran).toEqual(['slow', 'slow', 'quick']);
  });

  test('a kind can ask to run more at a time', async () => {
    jobs.handle('slow', (payload, signal) => record(payload).then(() => once(signal, 'abort').then(() => {})), {
      concurrency: 5,
    });
    for (let count = 0; count < 5; count++) await jobs.enqueue('slow', count);
    await jobs.work();
    await until(() => ran.length >= 5);
    expect(ran.toSorted()).toEqual([0, 1, 2, 3, 4]);
  });

  test('a repeating job runs soon, and keeps its interval however often it is asked for', async () => {
    jobs.handle('hourly', () => record('hourly'));
    jobs.handle('often', () => record('often'));
    await jobs.work();
    await jobs.repeat('often', 50);
    await until(async () => {
      await jobs.repeat('hourly', 3_600_000);
      return ran.includes('hourly') && ran.filter((name) => name === 'often').length >= 3;
    });
    expect(ran.filter((name) => name === 'hourly')).toHaveLength(1);
  });

  test('a repeating job does not overlap itself', async () => {
    jobs.handle('slow', (_, signal) => record('slow').then(() => once(signal, 'abort').then(() => {})));
    jobs.handle('clock', () => record('tick'));
    await Promise.all([jobs.repeat('slow', 10), jobs.repeat('clock', 50), jobs.work()]);
    await until(() => ran.includes('slow') && ran.length >= 4);
    expect(ran.filter((name) => name === 'slow')).toHaveLength(1);
  });

  test('a repeating job that fails is run again before its interval is up, past the limit on attempts', async () => {
    jobs.handle('a', (payload) => record(payload).then(() => Promise.reject(new Error('Broken'))));
    await Promise.all([jobs.repeat('a', 3_600_000), jobs.work()]);
    await until(() => ran.length > policy.attempts);
    expect(ran[0]).toBeNull();
  });

  test('a later start can change the interval', async () => {
    jobs.handle('a', record);
    await Promise.all([jobs.repeat('a', 3_600_000), jobs.work()]);
    await until(() => ran.length > 0);
    await jobs.close();
    (await open()).handle('a', record);
    await Promise.all([jobs.repeat('a', 20), jobs.work()]);
    expect(await until(() => ran.length >= 3)).toBe(true);
  });

  test('closing waits for a job that finishes, and one that gives up is run later at no cost', async () => {
    await jobs.close();
    await open({ attempts: 1 });
    let started = 0;
    jobs.handle('a', async (payload, signal) => {
      started++;
      await once(signal, 'abort');
      if (payload === 'gives up') throw signal.reason;
      await jobs.enqueue('a', 'left behind');
      ran.push(payload);
    });
    await Promise.all([jobs.enqueue('a', 'finishes'), jobs.enqueue('a', 'gives up'), jobs.work()]);
    await until(() => started === 2);
    await jobs.close();
    expect(ran).toEqual(['finishes']);
    await expect(jobs.enqueue('a', null)).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });

    (await open()).handle('a', record);
    await jobs.work();
    await until(() => ran.length >= 3);
    expect(ran.sort()).toEqual(['finishes', 'gives up', 'left behind']);
    expect(log.lines).toEqual([]);
  });

  test('closing does not wait for ever for a job that ignores its signal', async () => {
    await jobs.close();
    await open({ graceMs: 50 });
    jobs.handle('a', (payload) => record(payload).then(() => new Promise(() => {})));
    await Promise.all([jobs.enqueue('a', null), jobs.work()]);
    await until(() => ran.length > 0);
    await jobs.close();
    expect(log.lines).toEqual([{ level: 'warn', msg: 'A job did not stop in time' }]);
  });
}
