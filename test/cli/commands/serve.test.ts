import { describe, expect, test } from '@jest/globals';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '../../../platform/sqlite.ts';
import { DataFolder } from '../../../cli/deployment/DataFolder.ts';
import { createProgram } from '../../../cli/program.ts';
import { printedBy, refusalOf } from '../../support/printedBy.ts';
import { workspacesOfEachTest } from '../../support/Storeweave.ts';
import { until } from '../../support/until.ts';

const newWorkspace = workspacesOfEachTest();
const table = (...rows) => ['name,sku,price (USD),stock', ...rows, ''].join('\n');
const byName = { sort: 'NAME_ASC' };

test('serves a file with no config, and a restart keeps the key, the cursors and the stock', async () => {
  const workspace = newWorkspace();
  const file = workspace.write(
    'My export (1).csv',
    table('Anvil,A,10,5', 'Bell,B,oops,5', 'Cup,C,2.50,5', 'Drum,D,3,5', 'Egg,E,1,0'),
  );
  const first = await workspace.listen(['serve', file]);
  expect(first.stdout).toMatch(/line 3: .*oops/);
  expect(await first.query('{ stores { id name } }')).toEqual({ stores: [{ id: 'My-export-1', name: 'My Export 1' }] });
  for (const route of ['/health', '/ready']) expect((await fetch(first.url + route)).status).toBe(200);
  const after = (await first.search(byName, { first: 1 })).pageInfo.endCursor;
  await first.setStock({ C: 0 }, 'My-export-1');

  const { code, stderr } = await first.stop();
  expect(code).toBe(0);
  const log = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(log).toContainEqual(expect.objectContaining({ msg: 'request', requestId: expect.any(String), status: 200 }));
  expect(first.stdout + stderr).not.toContain(first.adminKey);

  const onTerminal = { NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true' };
  const second = await workspace.listen(['serve', file], onTerminal);
  expect(second.stdout).toContain('4 products (table), 0 changed, 0 removed, 1 problem');
  expect(second.stdout).toContain(`Admin key  ${first.adminKey}\n`);
  expect((await workspace.run(['admin-key'])).stdout).toBe(`${first.adminKey}\n`);
  expect(await second.walk(byName, 10, after)).toEqual(['D']);
});

test('an import goes through the server that owns the folder, and removes what has left the file', async () => {
  const workspace = newWorkspace();
  const server = await workspace.listen(['serve']);
  const load = async (rows, ...flags) => {
    const file = workspace.write('new.csv', table(...rows).replace(' (USD)', ''));
    const { code, stdout, stderr } = await workspace.run(['import', file, '--store', 'shop', ...flags]);
    return `${stderr}${stdout}exit ${code}`;
  };
  const all = ['Anvil,A,10,5', 'Bell,B,20,5', 'Cup,C,30,5', 'Drum,D,40,0'];
  expect(await load(all)).toMatch(/--currency.*exit 1/s);
  expect(await load(all, '--currency', 'chf')).toContain('4 changed');
  expect(await load(['Anvil,A,10,0', 'Bell,B,2O,5', 'Drum,D,40,3'])).toContain('2 changed, 1 removed, 1 problem');
  expect(await load([])).toMatch(/To remove 3 products, run it again with --allow-removal.*exit 1/s);
  expect(await server.walk(byName)).toEqual(['B', 'D']);
  expect(await load(['Drum,D,40,3'], '--allow-removal')).toMatch(/2 removed.*exit 0/s);
  const { product } = await server.query('{ product(id: "shop:D") { variants { currencyCode } } }');
  expect(product.variants).toEqual([{ currencyCode: 'CHF' }]);

  const second = await workspace.run(['serve', '--port', '0']);
  expect([second.code, second.stderr]).toEqual([
    1,
    expect.stringContaining('Another Storeweave process is using .storeweave'),
  ]);
});

test('after kill -9 during an import, what was acknowledged is there, and the next start does the rest', async () => {
  const workspace = newWorkspace({ STOREWEAVE_ADMIN_KEY: 'k'.repeat(32) });
  const rows = Array.from({ length: 2500 }, (_, i) => `Item ${i},S${i},${1 + (i % 50)},${i % 3}`);
  const file = workspace.write('big.csv', table(...rows));
  const hanging = workspace.write(
    'hanging.mjs',
    `const hang = (product) => (product.name === 'Item 2200' ? new Promise(() => {}) : product);
    export default { stores: [{ id: 'big', platform: 'push', transforms: [hang] }] };`,
  );
  const killed = workspace.start(['serve', file, '--config', hanging, '--port', '0']);
  killed.url = await until(() => readFileSync(join(workspace.folder, '.storeweave', 'address'), 'utf8').trim());
  await until(async () => (await killed.search({}, {}, 'totalCount')).totalCount > 0);
  expect((await fetch(`${killed.url}/ready`)).status).toBe(503);
  await killed.setStock({ S1: 0 }, 'big');
  await killed.stop('SIGKILL');
  expect(killed.stdout).not.toContain('ready');

  const server = await workspace.listen(['serve', file]);
  const inStock = rows.flatMap((_, i) => (i % 3 > 0 && i !== 1 ? `S${i}` : []));
  expect((await server.walk()).sort()).toEqual(inStock.sort());
  expect(await server.search({ availableOnly: false }, {}, 'totalCount')).toMatchObject({ totalCount: 2500 });
  expect((await fetch(`${server.url}/ready`)).status).toBe(200);
}, 180_000);

test('SIGTERM during an import stops cleanly', async () => {
  const workspace = newWorkspace();
  const file = workspace.write('big.csv', table(...Array.from({ length: 50_000 }, (_, i) => `Item ${i},S${i},1,1`)));
  const server = workspace.start(['serve', file, '--port', '0']);
  await until(() => server.stdout.includes('%'));
  expect(await server.stop()).toMatchObject({ code: 0, stderr: expect.stringContaining('"stopped"') });
});

test('reads a config in TypeScript', async () => {
  const workspace = newWorkspace();
  workspace.write(
    'storeweave.config.ts',
    `const never: string = '24/7 off';\nexport default { schedules: [{ merchantId: 'shut', timeZone: 'UTC', openingHours: never }] };`,
  );
  const server = await workspace.listen(['serve', workspace.write('shut.csv', table('Anvil,A,1,1'))]);
  expect([await server.walk(), await server.walk({ availableOnly: false })]).toEqual([[], ['A']]);
});

describe('a mistake ends in a message that names it', () => {
  test.each([
    [['serve', 'missing.csv'], 'There is no file at missing.csv.'],
    [['serve', '--port', 'http'], "'--port <number>' argument 'http' is invalid"],
    [['import', 'a.csv', '--currency', 'EURO'], '"EURO" is not an ISO 4217 currency code'],
  ])('%j, with the exit code 1 and no stack', async (args, message) => {
    const { code, stderr } = await newWorkspace().run(args);
    expect(stderr).toMatch(message);
    expect([code, /\n +at /.test(stderr)]).toEqual([1, false]);
  });

  test.each([
    [['serve'], { limits: { requestPerMinute: 5 } }, {}, 'limits.requestPerMinute: there is no such setting'],
    [
      ['serve'],
      { currency: 'USD', rates: { EUR: '1.1', XXY: 1 } },
      {},
      /rates\.EUR: .*expected number.*\n.*rates\.XXY: "XXY" is not/,
    ],
    [['serve'], { rates: { EUR: 1.1 } }, {}, 'currency: must be set where there are rates'],
    [['serve'], '{"currency": USD}', {}, 'storeweave.config.json cannot be read'],
    [
      ['serve', '--port', '0'],
      { schedules: [{ merchantId: 'a', timeZone: 'Mars/Base', openingHours: '24/7' }] },
      {},
      'schedules.0.timeZone',
    ],
    [['serve'], undefined, { STOREWEAVE_ADMIN_KEY: 'k' }, 'STOREWEAVE_ADMIN_KEY has fewer than 32 characters'],
    [['admin-key'], undefined, {}, 'No server has run on .storeweave'],
    [['serve'], undefined, { REDIS_URL: 'redis://127.0.0.1:1' }, 'With REDIS_URL, STOREWEAVE_SECRET must be set'],
  ])('%j with %j', async (args, config, env, message) => {
    const workspace = newWorkspace();
    if (config) workspace.write('storeweave.config.json', config);
    expect((await refusalOf(workspace.folder, args, env)).message).toMatch(message);
  });

  test('a data folder of a newer format', async () => {
    const workspace = newWorkspace();
    mkdirSync(join(workspace.folder, 'data'));
    new Database(join(workspace.folder, 'data', 'catalog.db')).exec('PRAGMA user_version = 99').close();
    expect((await refusalOf(workspace.folder, ['serve', '--data', 'data'])).message).toMatch(
      /catalog\.db has format 99.*Upgrade Storeweave/,
    );
  });
});

test('every command has help, and inspect stores nothing', async () => {
  const workspace = newWorkspace();
  const commands = (await workspace.run(['--help'])).stdout.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  expect(commands).toEqual(
    expect.arrayContaining(['serve', 'import', 'inspect', 'gateway', 'subgraph', 'worker', 'backup', 'restore']),
  );
  for (const command of createProgram({}).commands.filter((one) => commands.includes(one.name()))) {
    expect(command.helpInformation()).toMatch(new RegExp(`Usage: storeweave ${command.name()}.*--config.*--data`, 's'));
  }
  const { stdout } = await workspace.run(['inspect', workspace.write('a.csv', table('Anvil,A,1.5,1')), '--json']);
  expect(JSON.parse(stdout).products[0].variants[0].price).toBe(150);
  expect(existsSync(join(workspace.folder, '.storeweave'))).toBe(false);
});

test('a start that fails leaves the data folder free', async () => {
  const data = join(newWorkspace().folder, 'data');
  mkdirSync(data);
  new Database(join(data, 'state.db')).exec('PRAGMA user_version = 999').close();
  await expect(printedBy(['reconcile', '--data', data])).rejects.toThrow('state.db has format 999');
  const folder = new DataFolder(data);
  expect(() => folder.own()).not.toThrow();
  folder.release();
});
