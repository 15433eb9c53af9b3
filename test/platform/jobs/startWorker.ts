import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { packagePath } from '../../../platform/packageInfo.ts';
import { until } from '../../support/until.ts';

/** Resolves once worker.js is in the middle of its job. `end` gives its exit code, or the signal that ended it. */
export async function startWorker(options: { redisUrl: string; policy?: object } | { dataFolder: string }) {
  const child = spawn(process.execPath, [packagePath('test/platform/jobs/worker.js'), JSON.stringify(options)]);
  const exit = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const end = async (signal: NodeJS.Signals) => {
    child.kill(signal);
    return (await exit).find((reason) => reason !== null);
  };
  await until(() => output.includes('holding') || child.exitCode !== null);
  if (child.exitCode !== null) throw new Error(`The worker did not start:\n${output}`);
  return { end, stop: () => end('SIGKILL'), output: () => output };
}
