import { expect, test } from '@jest/globals';
import { execFileSync, spawnSync } from 'node:child_process';
import { DAY } from '../../../platform/time.ts';
import { workspacesOfEachTest } from '../../support/Storeweave.ts';
import { until } from '../../support/until.ts';

const newWorkspace = workspacesOfEachTest();
const FULL = "The server's disk is full, so nothing can be saved. Try again once there is room.";

// A limit of 0 on the size of files fails every write of a running process, as a full disk does, and needs no root.
const limit = ({ child }, size) => execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${size}:`]);
const onLinux = spawnSync('prlimit', ['--version']).status === 0 ? test : test.skip;

onLinux(
  'on a full disk writes fail with the cause, searches go on through a restart, and all recovers by itself',
  async () => {
    const workspace = newWorkspace({ STOREWEAVE_ADMIN_KEY: 'k'.repeat(32) });
    const file = workspace.write('shop.csv', 'name,sku,price,stock\nAnvil,A,10,5\nBell,B,3,5\nCup,C,2,0\n');
    const schedules = [{ merchantId: 'shop', timeZone: 'UTC', openingHours: '24/7' }];
    workspace.write('storeweave.config.json', { schedules });
    const args = ['serve', file, '--currency', 'USD', '--port', '0'];

    async function expectReadOnly(server) {
      expect(await server.readiness()).toEqual({ status: 'not ready', code: 'SERVICE_UNAVAILABLE', reason: FULL });
      await expect(server.setStock({ A: 0 }, 'shop')).rejects.toThrow(FULL);
      // No availability has been stored for so far ahead.
      for (const availableAt of [undefined, new Date(Date.now() + 60 * DAY).toISOString()])
        expect(await server.walk({ sort: 'NAME_ASC', availableAt }, 1)).toEqual(['A', 'B']);
      const query =
        '{ searchPage(input: { sort: NAME_ASC }, page: 2, pageSize: 1) { ... on ProductPage { items { name } } } }';
      expect(await server.send('/graphql', { query })).toEqual({ data: { searchPage: { items: [{ name: 'Bell' }] } } });
    }

    const first = await workspace.listen(args);
    limit(first, 0);
    await expectReadOnly(first);
    const more = workspace.write('more.csv', 'name,sku,price\nDrum,D,1\n');
    expect(await workspace.run(['import', more, '--currency', 'USD'])).toMatchObject({
      code: 1,
      stderr: `storeweave: ${FULL}\n`,
    });
    const { code, stderr } = await first.stop();
    expect([code, stderr.match(/^.*disk is full.*$/gm).length]).toEqual([0, 1]);

    const second = workspace.start(args);
    limit(second, 0);
    second.url = await until(() => /http:[^"]+/.exec(second.stderr)?.[0]);
    await until(() => second.search({}, {}, 'totalCount'));
    await expectReadOnly(second);

    limit(second, 'unlimited');
    await until(async () => (await second.readiness()).status === 'ready');
    await second.setStock({ A: 0 }, 'shop');
    expect(await second.walk()).toEqual(['B']);
  },
  120_000,
);
