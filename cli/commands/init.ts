import { writeFileSync } from 'node:fs';
import { findConfigFile } from '../../platform/config/loadConfig.ts';
import { hasCode, messageOf, SetupError } from '../../platform/errors.ts';
import { adminKeyOf, DataFolder } from '../deployment/DataFolder.ts';
import { hasState, type Settings } from '../settings.ts';
import { say } from '../terminal.ts';

/** Block comments explain. Line comments are settings, and a test loads the file with all of them turned on. */
const SETTINGS = `{
  /* Live stores, kept current by schedule and by webhook. A secret is the name of an environment variable.
     A file needs no entry: \`storeweave serve products.csv\`. */
  stores: [
    // { id: 'main', platform: 'vendure', url: 'http://localhost:3000' },
    // { id: 'brand', platform: 'shopify', url: 'https://brand.myshopify.com', token: { env: 'SHOPIFY_TOKEN' } },
    // { id: 'blog', platform: 'woocommerce', url: 'https://blog.example' },
    // { id: 'outlet', platform: 'feed', path: 'outlet.csv', currency: 'USD', sync: { everyMinutes: 60 } },
  ],

  /* What prices are compared in, and what one unit of each other currency is worth in it. */
  // currency: 'USD',
  // rates: { EUR: 1.08 },

  /* Merges facets, or single values, that stores name differently. */
  // facetAliases: { Farbe: 'Color', 'Color:Grey': 'Gray' },

  /* A merchant's products are on sale while it is open. One with no schedule always is. */
  // schedules: [{ merchantId: 'outlet', timeZone: 'Europe/Zurich', openingHours: 'Mo-Sa 08:00-18:30' }],

  /* A storefront's view of some stores. */
  // channels: [{ id: 'sale', storeIds: ['outlet'] }],

  /* The sites whose pages may call the API. */
  // cors: { origins: ['https://shop.example'] },

  /* The only hosts that the example storefront may load pictures from, in the place of every https host. */
  // pages: { imageOrigins: ['https://cdn.shopify.com'] },

  /* Behind a proxy: where shoppers reach the gateway, and whose X-Forwarded-For is believed. */
  // publicUrl: 'https://api.shop.example',
  // trustedProxies: ['10.0.0.0/8'],

  /* Admin keys that may do less than STOREWEAVE_ADMIN_KEY. */
  // adminKeys: [{ name: 'reports', key: { env: 'REPORTS_KEY' }, permissions: ['READ'] }],

  /* Who is told of changed products, stock and orders. */
  // events: [{ id: 'erp', url: 'https://erp.example/storeweave', secret: { env: 'ERP_SIGNING_SECRET' } }],

  /* debug, info, warn, error or silent. */
  logLevel: 'info',
}`;

const HEAD = `/* Storeweave's settings. All are optional, and docs/config-reference.md in the package lists the rest.
   REDIS_URL and ELASTICSEARCH_URL are environment variables. Without them, the data is kept in .storeweave.
   After a change, \`storeweave doctor\` tries all that is named here. */`;

/** It imports types alone, so it also loads where the package is not installed, as under npx. */
export function starterConfig(language: 'ts' | 'js'): string {
  return language === 'ts'
    ? `${HEAD}\nimport type { StoreweaveConfig } from 'storeweave';\n\nexport default ${SETTINGS} satisfies StoreweaveConfig;\n`
    : `${HEAD}\n\n/** @type {import('storeweave').StoreweaveConfig} */\nexport default ${SETTINGS};\n`;
}

/** Writes a config to start from, and never replaces one. */
export function init({ config: given }: { config?: string }): void {
  if (given !== undefined && !/\.m?[jt]s$/.test(given))
    throw new SetupError(`A config with comments ends in .ts or .js, and ${given} does not.`);
  const wanted = given ?? 'storeweave.config.ts';
  // One of another kind counts as well, since no command would then know which to read.
  const file = /^(\.\/)?storeweave\.config\.[jt]s$/.test(wanted) ? (findConfigFile() ?? wanted) : wanted;
  try {
    writeFileSync(file, starterConfig(file.endsWith('ts') ? 'ts' : 'js'), { flag: 'wx' });
  } catch (cause) {
    if (hasCode(cause, 'EEXIST')) throw new SetupError(`${file} is there already, and was left as it is.`);
    throw new SetupError(`${file} cannot be written: ${messageOf(cause)}`, { cause });
  }
  const flag = given === undefined ? '' : ` --config ${given}`;
  say(`Wrote ${file}. Name your stores there, and then run:\n`);
  say(`  storeweave doctor${flag}\n  storeweave serve${flag}`);
}

/** A server shows the key that it made only on a terminal. This works beside a running one. */
export function printAdminKey(settings: Settings): void {
  const { adminKey, dataFolder } = settings;
  if (adminKey === undefined && !hasState(settings)) {
    throw new SetupError(
      `No server has run on ${dataFolder}, so there is no key yet. Name its folder with --data, or add --demo for the demo.`,
    );
  }
  say(adminKeyOf(settings, new DataFolder(dataFolder)));
}
