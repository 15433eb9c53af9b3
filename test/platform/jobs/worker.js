// A process that takes one job and holds on to it, until it is killed or asked to stop. It runs the build in dist/.
import { once } from 'node:events';
import { JOB_POLICY } from '../../../dist/platform/jobs/Jobs.js';
import { createLogger } from '../../../dist/platform/logger.js';
import { openBackends } from '../../../dist/platform/openBackends.js';

const options = { ...JSON.parse(process.argv[2]), clock: Date.now, logger: createLogger('silent') };
Object.assign(JOB_POLICY, options.policy);
const { state, jobs, close } = await openBackends(options);
const alive = setInterval(() => {}, 1000);
process.once('SIGTERM', () => close().then(() => clearInterval(alive)));

await state.subscribe('news', () => {});
jobs.handle('idle', async () => {});
jobs.handle('held', async (payload, signal) => {
  await state.space('a').commit([{ op: 'set', key: 'k', value: 'acknowledged' }]);
  console.log('holding');
  await once(signal, 'abort');
  throw signal.reason;
});
await jobs.enqueue('held', 'payload');
await jobs.work();
