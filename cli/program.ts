import { Argument, Command, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { z } from 'zod';
import { workerCount } from '../platform/config/configSchema.ts';
import { isShipped, SUBGRAPH_NAMES, subgraphName } from '../platform/config/subgraphConfig.ts';
import { isTimeZone, storeId, webUrl, TIME_ZONE_RULE } from '../platform/input.ts';
import { currencyCode } from '../platform/money.ts';
import { packageFacts } from '../platform/packageInfo.ts';
import { type CommonOptions, DEFAULTS, hasState, readSettings, type Settings } from './settings.ts';

/** A parser for an option's value. */
function checkedBy<T>(schema: z.ZodType<T>): (value: string) => T {
  return (value) => {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    throw new InvalidArgumentError(result.error.issues[0]?.message ?? '');
  };
}

/** With the options that every command takes. */
function subcommand(parent: Command, name: string, summary: string) {
  return parent
    .command(name)
    .description(summary)
    .option('--config <file>', 'the settings (default: storeweave.config.ts, .js or .json, if there is one)')
    .option('--data <folder>', 'where embedded data is kept', DEFAULTS.data);
}

/** Gathers the values of `--subgraph NAME=URL`. */
function subgraphAddress(value: string, earlier?: Record<string, string>): Record<string, string> {
  const [, name, url] = /^([^=]*)=(.*)$/.exec(value) ?? [];
  if (name === undefined || url === undefined)
    throw new InvalidArgumentError('must be NAME=URL, as in reviews=http://127.0.0.1:4001/graphql');
  return { ...earlier, [checkedBy(subgraphName)(name)]: checkedBy(webUrl)(url) };
}

/** Gathers the values of `--header NAME:VALUE`. */
function headerLine(line: string, earlier?: Record<string, string>): Record<string, string> {
  const [, name, value] = /^([\w-]+): *([ -~]*)$/.exec(line) ?? [];
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError('must be NAME:VALUE, as in "x-channel: outlet"');
  return { ...earlier, [name.toLowerCase()]: value };
}

const version = z
  .string()
  .regex(/^[1-9]\d{0,8}$/, 'must be the number of a version')
  .transform(Number);

/** `storeweave schema ...`, `storeweave contract ...` and `storeweave cache ...`. */
function addRegistryCommands(program: Command, settingsOf: (options: CommonOptions) => Promise<Settings>): void {
  const targetOf = async (options: CommonOptions & { gateway?: string }, shipped = false) => ({
    settings: await settingsOf(options),
    gateway: options.gateway,
    shipped,
  });
  /** Reading must not make a data folder. */
  const targetToRead = async (options: CommonOptions & { gateway?: string }) => {
    const target = await targetOf(options);
    return { ...target, shipped: !hasState(target.settings) };
  };
  const command = (parent: Command, name: string, summary: string) =>
    subcommand(parent, name, summary).option(
      '--gateway <url>',
      'work on what is live there, with the key in STOREWEAVE_ADMIN_KEY',
      checkedBy(webUrl),
    );
  const json = () => new Option('--json', 'print JSON');
  const force = () => new Option('--force', 'even if it breaks a contract');
  const ignoreUsage = () =>
    new Option('--ignore-usage', 'even if it breaks what clients have used in the last 30 days');

  const schema = program.command('schema').description('print, check and publish the schemas of subgraphs');
  const commands = () => import('./commands/registry.ts');
  const ofSubgraph = (name: string, summary: string) =>
    command(schema, name, summary).requiredOption('--name <name>', 'the subgraph', checkedBy(subgraphName));

  command(schema, 'print', 'print the shop API')
    .option('--admin', 'the admin API instead')
    .option('--supergraph', 'its supergraph instead')
    .addOption(new Option('--name <name>', "one subgraph's SDL instead").conflicts(['admin', 'supergraph']))
    .addOption(
      new Option(
        '--shop-part <name>',
        "a shipped subgraph's SDL without its admin and peer fields, for another gateway",
      )
        .choices(SUBGRAPH_NAMES)
        .conflicts(['admin', 'supergraph', 'name']),
    )
    .action(async (options, self) => {
      // A build that prints an API must get the same wherever it runs, unless it says where to look.
      const isLive = self.getOptionValueSource('data') === 'cli' || (options.name && !isShipped(options.name));
      await (await commands()).print(await (isLive ? targetToRead(options) : targetOf(options, true)), options);
    });

  ofSubgraph('check', "show what a subgraph's new schema would change, and fail if it breaks anything")
    .requiredOption('--schema <file>', 'its SDL')
    .option('--contracts-only', 'pass a breaking change that hits no contract or client, as publish does')
    .addOption(ignoreUsage())
    .addOption(json())
    .action(async (options) => (await commands()).check(await targetOf(options, true), options));

  ofSubgraph('publish', 'add or change a subgraph, unless it does not compose, or breaks a contract or a client')
    .option('--url <url>', 'where it answers GraphQL (default: as published before)', checkedBy(webUrl))
    .option('--schema <file>', 'its SDL (default: the present one)')
    .option('--note <text>', 'for the history, such as a commit')
    .addOption(ignoreUsage())
    .addOption(force())
    .addOption(json())
    .action(async (options) => (await commands()).publish(await targetOf(options), options));

  ofSubgraph('rollback', "go back to a subgraph's earlier schema and address")
    .option('--to <version>', 'which (default: the one before)', checkedBy(version))
    .addOption(force())
    .addOption(json())
    .action(async (options) => (await commands()).rollback(await targetToRead(options), options));

  ofSubgraph('remove', 'take a subgraph out of the registry')
    .addOption(ignoreUsage())
    .addOption(force())
    .addOption(json())
    .action(async (options) => (await commands()).remove(await targetToRead(options), options));

  command(schema, 'list', 'list the subgraphs')
    .addOption(json())
    .action(async (options) => (await commands()).list(await targetToRead(options), options));

  ofSubgraph('history', "list a subgraph's versions")
    .addOption(json())
    .action(async (options) => (await commands()).history(await targetToRead(options), options));

  command(schema, 'usage', 'list the fields that each client has used in the last 30 days')
    .option('--field <coordinate>', 'only this type or field, such as Product.name')
    .option('--client <name>', 'only this client')
    .addOption(json())
    .action(async (options) => (await commands()).usage(await targetToRead(options), options));

  ofSubgraph('key', 'print the key that an outside subgraph verifies calls with').action(async (options) => {
    const target = await targetOf(options);
    // With the secret at hand there is nothing to look up.
    await (await commands()).key({ ...target, shipped: target.settings.secret !== undefined }, options);
  });

  const cache = program.command('cache').description('manage the cached answers of subgraphs');
  command(cache, 'purge', 'drop cached answers on every instance')
    .option('--name <name>', 'only those of this subgraph (default: all that the key reaches)')
    .option('--type <type>', 'only those that hold this type')
    .option('--key <keys...>', 'only these entities of the type: ids, or the fields of a @key as JSON')
    .option('--tag <tags...>', 'those with these tags')
    .action(async (options) => (await import('./commands/cache.ts')).purge(await settingsOf(options), options));

  const contract = program.command('contract').description('register the operations that a frontend relies on');
  const ofConsumer = (name: string, summary: string) =>
    command(contract, name, summary).requiredOption('--name <name>', 'the consumer', checkedBy(subgraphName));

  ofConsumer('register', 'protect persisted documents from breaking changes, and run them by their ids')
    .requiredOption('--documents <files...>', 'the persisted-documents.json that codegen wrote')
    .option('--release <name>', 'keeps them beside those of other releases (default: current)')
    .option('--target <name>', 'where they are sent: shop (the default), admin or a subgraph')
    .action(async (options) => (await commands()).registerContract(await targetOf(options), options));

  command(contract, 'list', 'list the registered contracts')
    .addOption(json())
    .action(async (options) => (await commands()).listContracts(await targetToRead(options), options));

  ofConsumer('remove', "remove a consumer's contracts")
    .option('--release <name>', 'only this one')
    .action(async (options) => (await commands()).removeContracts(await targetToRead(options), options));
}

const ENVIRONMENT = `
Environment:
  REDIS_URL             keep state and jobs in Redis
  ELASTICSEARCH_URL     keep the catalog in Elasticsearch or OpenSearch
  STOREWEAVE_ADMIN_KEY  the key of the admin API
  STOREWEAVE_SECRET     signs cursors, and calls between services
  STOREWEAVE_TOKEN      the bearer token of the shopper that the mcp command acts for`;

/** What a backup has a part for. */
const BACKUP_PARTS = [...SUBGRAPH_NAMES, 'registry'];

const port = z
  .string()
  .regex(/^\d+$/, 'must be a number')
  .transform(Number)
  .pipe(z.int().max(65_535, 'must be 65535 at most'));

const workers = z.preprocess((text) => (text === 'auto' ? text : Number(text)), workerCount);

const regionCode = z.string().regex(/^[a-z]{2}(-[a-z\d]{1,3})?$/i, 'must be an ISO 3166 code, such as DE or DE-BY');

/**
 * The command line. Each command's code is loaded when it runs, so that `inspect` does not wait for a gateway.
 * `interruptible` gives the signal that a command stops by, if it has something to finish first.
 */
export function createProgram(env: NodeJS.ProcessEnv, interruptible: () => AbortSignal) {
  const { version, description } = packageFacts();
  const program = new Command('storeweave')
    .description(description)
    .version(version)
    .addHelpText('afterAll', ENVIRONMENT);

  async function settings({ metricsPort, ...options }: CommonOptions & { metricsPort?: number }) {
    const read = await readSettings(options, env);
    // A flag, since the processes of one host may share a config and cannot share a port.
    if (metricsPort !== undefined)
      read.config.metrics = { host: '127.0.0.1', ...read.config.metrics, port: metricsPort };
    return read;
  }
  const currency = () =>
    new Option('--currency <code>', 'the currency of prices whose file names none').argParser(checkedBy(currencyCode));
  const encoding = () =>
    new Option('--encoding <name>', 'that of a file that is not UTF-8, such as windows-1250 (default: detected)');
  const timeZone = () =>
    new Option(
      '--time-zone <zone>',
      "that of dates without an offset (default: UTC), and of merchants' hours (default: by the coordinates)",
    ).argParser(checkedBy(z.string().refine(isTimeZone, TIME_ZONE_RULE)));
  const region = () =>
    new Option('--region <code>', "whose holidays count in merchants' hours, such as DE or DE-BY").argParser(
      checkedBy(regionCode),
    );
  const allowRemoval = () =>
    new Option('--allow-removal', 'remove what has left a file, however much of its store that is');
  const leaveJobs = () => new Option('--no-jobs', 'leave the jobs to `storeweave worker`');
  const command = (name: string, summary: string) => subcommand(program, name, summary);
  const listener = (name: string, summary: string) =>
    command(name, summary)
      .option('--host <address>', 'the address to listen on', DEFAULTS.host)
      .option('--port <number>', 'the port to listen on; 0 takes a free one', checkedBy(port), DEFAULTS.port)
      .option('--metrics-port <number>', 'serve Prometheus metrics on this port', checkedBy(port));

  listener('serve', 'run everything')
    .argument('[files...]', 'store exports; each becomes a store named after it')
    .option('--demo', 'serve the example stores, from a data folder of their own')
    .addOption(currency())
    .addOption(encoding())
    .addOption(timeZone())
    .addOption(allowRemoval())
    .addOption(leaveJobs())
    .option(
      '--workers <number>',
      "the processes that answer shoppers, or auto (default: the config's)",
      checkedBy(workers),
    )
    .option('--subgraph <name=url>', 'compose with the subgraph that runs there; may be repeated', subgraphAddress)
    .option('--watch', 'compose again whenever the schema of such a subgraph changes')
    .action(async (files, options) => {
      const { serve } = await import('./commands/serve.ts');
      const read = await settings(options);
      await serve(read, files, { workers: read.config.workers, ...options }, interruptible());
    });

  command('mcp', 'serve the tools for AI agents over stdin and stdout')
    .argument('[files...]', 'store exports; each becomes a store named after it')
    .option('--demo', 'serve the example stores, from a data folder of their own')
    .option('--channel <id>', 'the channel to shop in')
    .addOption(currency())
    .addOption(allowRemoval())
    .action(async (files, options) =>
      (await import('./commands/mcp.ts')).mcp(() => settings(options), files, options, interruptible()),
    );

  command('import', 'make a store hold what a file holds')
    .argument('<file>', 'a store export')
    .option('--store <id>', "the store (default: the file's name)", checkedBy(storeId))
    .addOption(currency())
    .addOption(encoding())
    .addOption(timeZone())
    .addOption(region())
    .addOption(allowRemoval())
    .action(async (file, options) =>
      (await import('./commands/catalog.ts')).importCommand(await settings(options), file, options, interruptible()),
    );

  command('sync', 'read stores now, and wait for them')
    .argument('[stores...]', 'their ids (default: all)')
    .option('--dry-run', 'write nothing, and list what would change')
    .option('--force', 'read a feed even if it has not changed')
    .option('--allow-removal', 'remove what is missing, however much of the store that is')
    .action(async (stores, options) =>
      (await import('./commands/catalog.ts')).sync(await settings(options), stores, options, interruptible()),
    );

  command('inspect', 'show what an import would read from a file, and store nothing')
    .argument('<file>', 'a store export')
    .addOption(currency())
    .addOption(encoding())
    .addOption(timeZone())
    .addOption(region())
    .option('--json', 'print every product and problem as JSON')
    .option('--suggest-mapping', 'propose a custom store for a JSON or CSV file of any layout')
    .action(async (file, options) => {
      const { stdout } = process;
      if (options.suggestMapping)
        return (await import('./commands/inspect.ts')).suggestMapping(await settings(options), file, options, stdout);
      const defaultCurrency = options.currency ?? (await settings(options)).config.currency;
      return (await import('./commands/inspect.ts')).inspect(file, { ...options, defaultCurrency }, stdout);
    });

  listener('gateway', 'run the gateway alone, over the subgraphs that the config names')
    .option('--supergraph <file>', 'serve this Federation 2 supergraph instead, with no admin API')
    .action(async (options) =>
      (await import('./commands/gateway.ts')).gateway(await settings(options), options, interruptible()),
    );

  command('plan', "run an operation on a gateway, and show its query plan with each fetch's time")
    .argument('<file>', 'the operation, or - for stdin')
    .option(
      '--gateway <url>',
      'with the key in STOREWEAVE_ADMIN_KEY (default: the server on this machine)',
      checkedBy(webUrl),
    )
    .option('--demo', "ask the demo's server")
    .option('--operation <name>', 'which one, if the file has several')
    .option('--variables <json>', 'its variables')
    .option('--header <name:value>', "such as a shopper's token; may be repeated", headerLine)
    .option('--allow-mutation', 'run it even if it is a mutation')
    .option('--json', 'print JSON')
    .action(async (file, options) => (await import('./commands/plan.ts')).plan(await settings(options), file, options));

  listener('subgraph', 'run one subgraph alone')
    .addArgument(new Argument('<name>', 'which one').choices(SUBGRAPH_NAMES))
    .addOption(leaveJobs())
    .action(async (name, options) =>
      (await import('./commands/services.ts')).subgraph(await settings(options), name, options, interruptible()),
    );

  listener('worker', 'run jobs from Redis').action(async (options) =>
    (await import('./commands/services.ts')).worker(await settings(options), options, interruptible()),
  );

  command('backup', 'write every subgraph’s records to a file')
    .argument('<file>', 'the file to write, such as shop.backup.gz')
    .action(async (file, options) =>
      (await import('./commands/backup.ts')).backup(await settings(options), file, interruptible()),
    );

  command('restore', 'load a backup into an empty deployment, embedded or scaled out')
    .argument('<file>', 'a file that `backup` wrote')
    .addOption(new Option('--only <subgraph>', 'restore only the one whose data was lost').choices(BACKUP_PARTS))
    .addOption(
      new Option('--except <subgraph>', 'restore all but the one whose data is still there')
        .choices(BACKUP_PARTS)
        .conflicts('only'),
    )
    .action(async (file, options) =>
      (await import('./commands/backup.ts')).restore(await settings(options), file, options),
    );

  command('reconcile', 'bring the catalog and the state back in step, after one was wiped or restored').action(
    async (options) => (await import('./commands/catalog.ts')).reconcile(await settings(options)),
  );

  command('reindex', 'move the catalog to a new Elasticsearch index, while it is in use').action(async (options) =>
    (await import('./commands/catalog.ts')).reindex(await settings(options)),
  );

  program
    .command('init')
    .description('write a commented config to start from')
    .option('--config <file>', 'the file to write, .ts or .js (default: storeweave.config.ts)')
    .option('--data <folder>', 'not used; every command takes it, so that a script can pass it to all')
    .action(async (options) => (await import('./commands/init.ts')).init(options));

  command('admin-key', 'print the key of the admin API')
    .option('--demo', 'that of the demo')
    .action(async (options) => (await import('./commands/init.ts')).printAdminKey(await settings(options)));

  command('doctor', 'try every configured service and store, and say how to fix what fails').action(async (options) =>
    (await import('./commands/doctor.ts')).doctor(await settings(options)),
  );

  addRegistryCommands(program, settings);

  return program;
}
