// A real Vendure on 127.0.0.1 with its sample catalog, in memory. Prints its URL once it is ready.
//
//   node test/support/vendure/server.js [--port N] [--extension FILE] [--providers PORT]
//
// An extension is a module that may export `configure(config, core, harden)`, to add plugins or change settings, and
// `ready(app, core)`. `core` is @vendure/core, and `harden` has HardenPlugin's options. Run by `fork`, the server ends
// with its parent. It connects to nothing but the payment providers' stand-in, on the loopback port `--providers`.
import { parse } from 'csv-parse/sync';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { installVendure, VENDURE_FOLDER } from './install.js';
import { goOffline } from './offline.js';
import * as production from './production.js';
import * as selling from './selling.js';

process.env.VENDURE_DISABLE_TELEMETRY = 'true';
process.env.APOLLO_TELEMETRY_DISABLED = 'true';
process.once('disconnect', () => process.exit());

const { values } = parseArgs({
  options: { port: { type: 'string', default: '0' }, extension: { type: 'string' }, providers: { type: 'string' } },
});
if (!installVendure()) throw new Error('Vendure could not be installed.');
goOffline(Number(values.providers));
const require = createRequire(join(VENDURE_FOLDER, 'package.json'));
const core = require('@vendure/core');
const { InMemoryJobQueueStrategy } = require('@vendure/core/dist/job-queue/in-memory-job-queue-strategy');
const extension = values.extension ? await import(pathToFileURL(resolve(values.extension))) : {};

const config = {
  apiOptions: { hostname: '127.0.0.1', port: Number(values.port) },
  authOptions: { tokenMethod: ['bearer', 'api-key'], requireVerification: false },
  jobQueueOptions: { jobQueueStrategy: new InMemoryJobQueueStrategy({ pollInterval: 20 }) },
  logger: new core.DefaultLogger({ level: core.LogLevel.Error }),
  plugins: [core.DefaultSearchPlugin.init({ indexStockStatus: true })],
};
selling.configure(config, core);
const { harden, mollie } = production.configure(config, require);
const tablesOf = () => JSON.stringify([config.plugins.length, config.customFields, config.entityOptions]);
const tables = tablesOf();
await extension.configure?.(config, core, harden);

// An extension that may change the tables gets a saved database of its own.
const changesTables = tablesOf() !== tables;
const sources = [
  new URL(import.meta.url),
  new URL('production.js', import.meta.url),
  new URL('selling.js', import.meta.url),
  ...(changesTables ? [values.extension] : []),
];
const recipe = createHash('sha256').update(sources.map((file) => readFileSync(file)).join());
const saved = join(VENDURE_FOLDER, `sample-${recipe.digest('hex').slice(0, 12)}.sqlite`);
const isSaved = existsSync(saved);
config.dbConnectionOptions = {
  type: 'sqljs',
  database: isSaved ? readFileSync(saved) : undefined,
  synchronize: !isSaved,
};

const app = await core.bootstrap(config);
production.mendMollie(app, core, require);
await app.get(core.JobQueueService).start();
if (!isSaved) await populate();
await extension.ready?.(app, core);

const url = `http://127.0.0.1:${app.getHttpServer().address().port}`;
mollie.vendureHost = url;
if (process.send) process.send({ url });
else console.log(url);

async function populate() {
  const sample = (name) => readFileSync(join(VENDURE_FOLDER, 'package/assets', name), 'utf8');
  const data = JSON.parse(sample('initial-data.json'));
  // The images would need an asset server, and 250 countries take seconds.
  for (const collection of data.collections) collection.assetPaths = [];
  data.countries = data.countries.filter(({ code }) => ['DE', 'FR', 'GB', 'JP', 'US'].includes(code));
  data.paymentMethods = selling.paymentMethods();
  const [header, ...rows] = parse(sample('products.csv'), { trim: true });
  const cells = (row) => row.map((cell, at) => (/assets$/i.test(header[at]) ? '' : `"${cell.replaceAll('"', '""')}"`));
  const csv = [header, ...rows.map(cells)].join('\n');

  const populator = app.get(core.Populator);
  await populator.populateInitialData(data);
  const context = await app.get(core.RequestContextService).create({ apiType: 'admin' });
  const { errors } = await require('rxjs').lastValueFrom(app.get(core.Importer).parseAndImport(csv, context));
  if (errors.length > 0) throw new Error(errors.join('\n'));
  await populator.populateCollections(data);
  await selling.addCoupons(app, core, context);
  await jobsDone();

  const partial = `${saved}.${process.pid}`;
  writeFileSync(partial, app.get(core.TransactionalConnection).rawConnection.sqljsManager.exportDatabase());
  renameSync(partial, saved);
}

/** One job's end may start another after a pause of 50 ms, so the queue must stay empty for longer than that. */
async function jobsDone() {
  for (let quiet = 0; quiet < 10; await sleep(30)) {
    const { items } = await config.jobQueueOptions.jobQueueStrategy.findMany();
    quiet = items.every(({ isSettled }) => isSettled) ? quiet + 1 : 0;
  }
}
