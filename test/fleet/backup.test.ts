import { afterAll, beforeAll, describe, expect, jest, test } from '@jest/globals';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { idsOf } from '../support/Client.ts';
import { inFolder, printedBy, refusalOf } from '../support/printedBy.ts';
import { Running } from '../support/Running.ts';
import { Workspace } from '../support/Storeweave.ts';
import { until } from '../support/until.ts';
import { ON_SALE, SCHEDULES, stockSampleShop, viewOfSampleShop } from './harness/sampleShop.ts';

jest.setTimeout(240_000);

const workspace = new Workspace();
const read = (file) => readFileSync(join(workspace.folder, file));
const linesOf = (file) => gunzipSync(read(file)).toString().trimEnd().split('\n');
const packed = (lines) => gzipSync(`${lines.join('\n')}\n`);
const run = (...args) => inFolder(workspace.folder, () => printedBy(args));
const refusal = async (...args) => (await refusalOf(workspace.folder, args)).message;
const serve = (data) => Running.start({ data: join(workspace.folder, data), config: { schedules: SCHEDULES } });
let view;

async function viewOf(data) {
  const server = await serve(data);
  return viewOfSampleShop(server).finally(server.close);
}

beforeAll(async () => {
  workspace.write('storeweave.config.json', { schedules: SCHEDULES, logLevel: 'warn' });
  const server = await workspace.listen(['serve', '--data', 'source']);
  await stockSampleShop(server);
  await until(async () => idsOf((view = await viewOfSampleShop(server)).onSale).join() === ON_SALE.join());
  expect(await workspace.run(['backup', 'running.gz', '--data', 'source'])).toMatchObject({ code: 0 });
  await server.stop();
});

afterAll(() => workspace.remove());

test('a backup of a running server restores to the same answers, in a folder that was merely started', async () => {
  await (await serve('started')).close();
  await run('restore', 'running.gz', '--data', 'started');
  expect(await viewOf('started')).toEqual(view);
});

test('a backup of a stopped server holds the same', async () => {
  await run('backup', 'stopped.gz', '--data', 'source');
  expect(linesOf('stopped.gz').slice(1)).toEqual(linesOf('running.gz').slice(1));
});

test('a mistyped data folder is not backed up over the last backup', async () => {
  const before = read('running.gz');
  expect(await refusal('backup', 'running.gz', '--data', 'sauce')).toContain('no data in sauce');
  expect([read('running.gz'), existsSync(join(workspace.folder, 'sauce'))]).toEqual([before, false]);
});

test('a deployment that holds products is refused', async () => {
  expect(await refusal('restore', 'running.gz', '--data', 'source')).toContain(
    'Nothing was restored: this deployment already holds data in availability, catalog and verification.',
  );
});

test('a restore that is killed half-way is finished by running it again', async () => {
  const lines = linesOf('running.gz');
  // A record may come more than once. These keep the restore in the catalog for long enough.
  const repeats = Array(20_000).fill(lines.find((line) => line.startsWith('["catalog",{"kind"')));
  const entries = [...lines.slice(1, -1), ...repeats];
  const file = workspace.write('long.gz', packed([lines[0], ...entries, JSON.stringify({ entries: entries.length })]));
  const first = workspace.start(['restore', file, '--data', 'killed']);
  await until(() => first.stdout.includes('Restoring catalog'), 120_000);
  await first.stop('SIGKILL');

  expect(await workspace.run(['restore', file, '--data', 'killed'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('An earlier run has restored availability.'),
  });
  expect(await viewOf('killed')).toEqual(view);
});

describe('before anything is restored, a file is refused that', () => {
  const edited = (from, to) => () => packed(linesOf('running.gz').map((line) => line.replace(from, to)));
  const flipped = () => read('running.gz').map((byte, index) => (index === 300 ? ~byte : byte));

  test.each([
    ['is no backup', () => 'sku,price\n', 'cannot be read as a backup'],
    ['has lost its last bytes', () => read('running.gz').subarray(0, -20), 'cannot be read as a backup'],
    ['has a damaged byte', flipped, 'bad.gz'],
    ['has lost its last lines', () => packed(linesOf('running.gz').slice(0, -2)), 'was cut short'],
    ['has a newer format', edited('"storeweaveBackup":1', '"storeweaveBackup":2'), 'has format 2'],
    ['holds an unknown subgraph', edited('"subgraphs":[', '"subgraphs":["loyalty",'), 'holds data of loyalty'],
    [
      'holds newer stock records',
      edited('"kind":"start","format":3', '"kind":"start","format":4'),
      'The availability backup has format 4',
    ],
    ['holds a product that cannot be read', edited('"price":450', '"price":"x"'), 'of the catalog backup is damaged'],
  ])('%s', async (_, content, words) => {
    const args = ['restore', workspace.write('bad.gz', content()), '--data', 'refused'];
    expect(await refusalOf(workspace.folder, args)).toEqual({ message: expect.stringContaining(words), stdout: '' });
  });
});
