import { join, resolve } from 'node:path';
import { withTimeout } from '../../platform/async/timeouts.ts';
import { messageOf } from '../../platform/errors.ts';
import { describeIssues } from '../../platform/input.ts';
import { DAY, SECOND } from '../../platform/time.ts';
import { storeConfig, type StoreConfig } from '../../stores/storeConfig.ts';
import { HttpProvider, readAnswer } from '../../subgraphs/availability/providers/Provider.ts';
import { peekAtEntries } from '../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { copyKindOf, valuesInCopy } from '../../subgraphs/catalog/settings/SettingsTable.ts';
import type { Settings } from '../settings.ts';
import { count } from '../terminal.ts';
import { withoutRetries, type Check, CheckFailure, type CheckContext } from './Check.ts';
import { readClusterEntries } from './storageChecks.ts';

/** The stores of the config, and those that the admin API has connected. */
export async function storeChecks(settings: Settings): Promise<Check[]> {
  const { stores } = settings.config;
  const configured = stores.map((store, i) => {
    const check = storeCheck(store.id, store, `stores.${i} in the config`);
    return stores.findIndex(({ id }) => id === store.id) < i ? duplicateId(check) : check;
  });
  try {
    const connected = [...valuesInCopy<object>(await readSources(settings))]
      .filter(([id]) => !stores.some((store) => store.id === id))
      .map(([id, store]) => storeCheck(id, store, 'its settings (through the admin API)'));
    return [...configured, ...connected];
  } catch (error) {
    return [...configured, unlisted(error)];
  }
}

async function readSources(settings: Settings): Promise<[string, string][]> {
  const { elasticsearchUrl, dataFolder } = settings;
  if (!elasticsearchUrl) return peekAtEntries(join(dataFolder, 'catalog.db'), copyKindOf('source'));
  // The search server's own check tells of that, with its secrets hidden.
  return readClusterEntries(elasticsearchUrl, settings, copyKindOf('source')).catch(() => []);
}

const failing = (name: string, fault: string, fix: string): Check => ({
  name,
  fix,
  run: () => Promise.reject(new Error(fault)),
});

const duplicateId = ({ name }: Check) =>
  failing(name, 'An earlier store has this id.', 'Give each store an id of its own.');

const unlisted = (error: unknown) =>
  failing(
    'catalog',
    `catalog.db cannot be read: ${messageOf(error)}`,
    'Let this user read the data folder. If the file is damaged, restore a backup into an empty folder.',
  );

function storeCheck(id: string, given: object, place: string): Check {
  const name = `store ${id}`;
  const { data, error } = storeConfig.safeParse(given);
  if (!data) return failing(name, describeIssues(error, given).join('; '), `Correct ${place}.`);
  const file = 'path' in given && typeof given.path === 'string' ? resolve(given.path) : undefined;
  const advice = file ? `${file} is there and can be read` : 'the store is up and can be reached from here';
  return {
    name,
    settings: given,
    fix: `See that ${advice}, and check ${place}.`,
    loginFix: `Renew the token, keys or login that ${place} names, and see that they may read products.`,
    run: (context) => readFirstProduct(data, place, context),
  };
}

async function readFirstProduct(
  store: StoreConfig,
  place: string,
  { signal, secrets, warn }: CheckContext,
): Promise<string> {
  const { platform, sync, currency, timeZone, languageCode, webhookSecret } = store;
  if (platform.name === 'push') {
    // One that takes orders may be a file's, which sends nothing.
    if (!webhookSecret && !store.orders) warn('Without a webhookSecret, it cannot send any.');
    return 'It sends webhooks, so there is nothing to ask.';
  }
  const remote = withoutRetries('The store', sync.timeoutSeconds * SECOND);
  const connector = store.connect({ remote, secrets, currency, timeZone, languageCode });
  let problem: string | undefined;
  for await (const entry of connector.read({ now: Date.now(), signal })) {
    if (entry.kind === 'product') return 'It gives products.';
    if (entry.kind === 'problem') problem ??= entry.message;
  }
  if (problem !== undefined)
    throw new CheckFailure(
      `None of its records is a product. The first: ${problem}`,
      `Correct the records, or ${place}.`,
    );
  warn('It has no products. See that some are published where these settings read.');
  return 'It answers.';
}

/** Each is asked about today, for one batch of the merchants that the config gives it. */
export function slotProviderChecks({ config: { slotProviders, slotRules } }: Settings): Check[] {
  return slotProviders.map(({ id, provider, url = '', headers, timeoutMs, batchSize }, i) => ({
    name: `slot provider ${id}`,
    settings: headers,
    fix: `See that it is up and answers with {"slots": [...]}, and check slotProviders.${i}.`,
    loginFix: `Check the secrets in slotProviders.${i}.headers.`,
    async run({ signal: stop, secrets }) {
      const source = provider ?? new HttpProvider(url, secrets.readEach(headers), timeoutMs);
      const rules = slotRules.filter(({ providerId }) => providerId === id).slice(0, batchSize);
      const merchantIds = rules.map(({ merchantId }) => merchantId);
      const day = Math.floor(Date.now() / DAY);
      const request = { merchantIds, from: new Date(day * DAY), to: new Date((day + 1) * DAY) };
      const slots = await withTimeout<unknown>(timeoutMs, (signal) => source.fetchSlots({ ...request, signal }), stop);
      const { problem } = readAnswer(slots, day, new Map(merchantIds.map((one) => [one, undefined])));
      if (problem !== undefined)
        throw new CheckFailure(`It gives a bad entry: ${problem}`, 'Correct that in its answer.');
      return `It answers for ${count(merchantIds.length, 'merchant')} of the config.`;
    },
  }));
}
