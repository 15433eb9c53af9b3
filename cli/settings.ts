import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Config } from '../platform/config/configSchema.ts';
import { findConfigFile, loadConfig } from '../platform/config/loadConfig.ts';
import { createLogger, type Logger } from '../platform/logger.ts';
import { checkSecretLength, CHOSEN_SECRET_PLATFORMS, secretRef } from '../platform/Secrets.ts';
import { DEMO_CONFIG, demoPath, demoStores } from './demo/stores.ts';

/** The same for the command line and for `startServer`. */
export const DEFAULTS = { data: '.storeweave', host: '127.0.0.1', port: 4000 };

export interface CommonOptions {
  /** A file, or the settings themselves. */
  config?: string | object;
  data: string;
  demo?: boolean;
}

/** All that a command is told, by flags, the config file and the environment. */
export interface Settings {
  config: Config;
  logger: Logger;
  env: NodeJS.ProcessEnv;
  dataFolder: string;
  redisUrl?: string;
  elasticsearchUrl?: string;
  adminKey?: string;
  secret?: string;
}

/** Whether a deployment exists. Opening a missing one would create it. */
export const hasState = ({ redisUrl, dataFolder }: Settings): boolean =>
  redisUrl !== undefined || existsSync(join(dataFolder, 'state.db'));

export async function readSettings(
  { config: file, data, demo }: CommonOptions,
  env: NodeJS.ProcessEnv,
): Promise<Settings> {
  const files = demo ? [demoPath(DEMO_CONFIG), file] : [file ?? findConfigFile()];
  const config = await loadConfig(files.filter((path) => path !== undefined));
  for (const name of chosenSecrets(config)) checkSecretLength(name, env[name]);
  const settings: Settings = {
    config,
    logger: createLogger(config.logLevel),
    env,
    dataFolder: data,
    // An empty variable, as compose files leave them, is one that is not set.
    redisUrl: env.REDIS_URL || undefined,
    elasticsearchUrl: env.ELASTICSEARCH_URL || undefined,
    adminKey: env.STOREWEAVE_ADMIN_KEY || undefined,
    secret: env.STOREWEAVE_SECRET || undefined,
  };
  return demo ? isolateDemo(settings) : settings;
}

/** The demo's stores, rates and schedules must never reach real data, wherever that is kept. */
function isolateDemo(settings: Settings): Settings {
  const { config, dataFolder, redisUrl } = settings;
  const elasticsearch = { ...config.elasticsearch, indexPrefix: `${config.elasticsearch.indexPrefix}-demo` };
  const stores = demoStores().filter(({ id }) => !config.stores.some((own) => own.id === id));
  const [, address = '', query] = /^([^?]*)\??(.*)$/.exec(redisUrl ?? '') ?? [];
  const parameters = new URLSearchParams(query);
  parameters.set('prefix', `${parameters.get('prefix') ?? 'storeweave'}-demo`);
  return {
    ...settings,
    config: { ...config, elasticsearch, stores: [...config.stores, ...stores] },
    dataFolder: join(dataFolder, 'demo'),
    redisUrl: redisUrl && `${address}?${parameters.toString()}`,
  };
}

const storeWithChosenSecret = z.object({
  platform: z.enum(CHOSEN_SECRET_PLATFORMS),
  webhookSecret: secretRef,
});

/** The variables that hold secrets of the operator's choosing. Admin keys and event endpoints have rules of their own. */
function chosenSecrets({ stores, ageVerification }: Config): string[] {
  const refs = stores.map((store) => storeWithChosenSecret.safeParse(store).data?.webhookSecret);
  const named = [...refs, ageVerification.swiyu?.callbackKey].flatMap((ref) => ref?.env ?? []);
  return ['STOREWEAVE_ADMIN_KEY', 'STOREWEAVE_SECRET', ...named];
}
