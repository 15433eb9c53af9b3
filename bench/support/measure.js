import { readdirSync, readFileSync, statSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

/** Waits, for an hour at most, until the machine is idle. A search server goes on merging long after an import. */
export async function untilQuiet() {
  const idleMs = () => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  for (let waited = 0; waited < 3600; waited += 2) {
    const before = idleMs();
    await sleep(2000);
    if (idleMs() - before > 1700) return;
  }
  throw new Error('The machine is too busy to measure on.');
}

/** Times the cases in turn, round after round, so that a drift of the machine hits them all alike. */
export async function sideBySide(cases, { rounds, warmUp = Math.ceil(rounds / 3) }) {
  const times = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, run] of Object.entries(cases)) {
      const start = performance.now();
      await run(round + warmUp);
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, { median: quantile(all, 0.5), p95: quantile(all, 0.95) }]),
  );
}

/** A figure with a `limit` fails the run when it is above it. */
export function report(name, value, unit, limit) {
  const verdict = limit === undefined ? '' : `  (limit ${limit}: ${value <= limit ? 'ok' : 'OVER'})`;
  if (value > limit) process.exitCode = 1;
  console.log(`${name.padEnd(64)}${value.toFixed(value < 100 ? 2 : 0).padStart(9)} ${unit}${verdict}`);
}

export const reportTime = (name, { median, p95 }) => report(name, median, `ms, p95 ${p95.toFixed(1)}`);

/** Linux only. */
export function cpuSecondsOf(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

/** A process's CPU time once it has been idle for 6 s, so with what it still had to do after an import. Linux only. */
export async function settledCpuSecondsOf(pid) {
  for (;;) {
    const before = cpuSecondsOf(pid);
    await sleep(6000);
    if (cpuSecondsOf(pid) - before < 0.2) return cpuSecondsOf(pid);
  }
}

/** Linux only. */
export const peakMegabytesOf = (pid) => /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;

export function megabytesIn(folder) {
  const sizes = readdirSync(folder).map((file) => statSync(join(folder, file), { throwIfNoEntry: false })?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20;
}
