import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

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
export const peakMegabytesOf = (pid) => /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;

export function megabytesIn(folder) {
  const sizes = readdirSync(folder).map((file) => statSync(join(folder, file), { throwIfNoEntry: false })?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0) / 2 ** 20;
}
