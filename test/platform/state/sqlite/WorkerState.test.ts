import { afterAll, afterEach, describe, expect, test } from '@jest/globals';
import { EventEmitter } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { DiskFull, isDiskFull } from '../../../../platform/errors.ts';
import { Rpc } from '../../../../platform/Rpc.ts';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { StateHost, WorkerState } from '../../../../platform/state/sqlite/WorkerState.ts';
import { until } from '../../../support/until.ts';
import { stateConformance } from '../stateConformance.ts';

const folder = mkdtempSync(join(tmpdir(), 'storeweave-worker-state-'));
const owners = [];
let files = 0;
afterEach(() => Promise.all(owners.splice(0).map((owner) => owner.close())));
afterAll(() => rmSync(folder, { recursive: true }));

/** Both ends of what Node gives a cluster. */
function channel() {
  const ends = [new EventEmitter(), new EventEmitter()];
  return ends.map((end, i) =>
    Object.assign(end, {
      send(message) {
        const bytes = serialize(message);
        setImmediate(() => ends[1 - i].emit('message', deserialize(bytes)));
      },
    }),
  );
}

function openPrimary() {
  const path = join(folder, `${files++}.db`);
  const owner = new SqliteState(path, Date.now);
  const host = new StateHost(owner);
  owners.push(owner);
  function addWorker() {
    const [near, far] = channel();
    host.serve(new Rpc(near));
    return Object.assign(new WorkerState(path, new Rpc(far), Date.now), { channel: far });
  }
  return { owner, addWorker };
}

describe('as a State', () => stateConformance(() => openPrimary().addWorker()));

test("a worker reads another's write at once, and hears its message", async () => {
  const { owner, addWorker } = openPrimary();
  const [one, other] = [addWorker(), addWorker()];
  const heard = [];
  for (const [name, state] of Object.entries({ owner, one, other }))
    await state.subscribe('news', (text) => heard.push(`${name} ${text}`));
  await one.space('a').commit([{ op: 'setFields', key: 'k', fields: [['f', 'v']] }]);
  expect(await other.space('a').fields('k', ['f'])).toEqual(['v']);
  await one.publish('news', '1');
  await until(() => heard.length === 3);
  expect(heard.sort()).toEqual(['one 1', 'other 1', 'owner 1']);
});

test("the primary's full disk is one for the worker too", async () => {
  const { owner, addWorker } = openPrimary();
  owner.space('a').commit = () => Promise.reject(new DiskFull());
  const error = await addWorker()
    .space('a')
    .commit([])
    .catch((thrown) => thrown);
  expect([error.code, isDiskFull(error)]).toEqual(['SERVICE_UNAVAILABLE', true]);
});

test('a write fails as an outage when the primary goes', async () => {
  const worker = openPrimary().addWorker();
  const write = worker.space('a').increment('k', 1);
  worker.channel.emit('disconnect');
  await expect(write).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
});
