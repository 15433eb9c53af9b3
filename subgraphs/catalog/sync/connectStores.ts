import { InvalidInput } from '../../../platform/errors.ts';
import { applyPatch, describeIssues } from '../../../platform/input.ts';
import type { Written } from '../../../platform/subgraph/writeBatch.ts';
import { SECOND } from '../../../platform/time.ts';
import { sampleOf } from '../../../stores/product.ts';
import { storeConfig } from '../../../stores/storeConfig.ts';
import type { StorePreview, StoreSourceInput } from '../generated/schema.ts';
import type { WebhookDeps } from './applyWebhooks.ts';
import { defaultCurrencyOf } from './Intake.ts';
import { Quarantine } from './Quarantine.ts';
import { PLAIN_RUN } from './Runs.ts';
import { inConfig, type Source } from './Sources.ts';
import { Watermarks } from './Watermarks.ts';

/** Whoever may connect a store chooses where its secrets are sent, so the server's other variables are out of reach. */
const SECRET_PREFIX = 'STOREWEAVE_STORE_';
const MAX_SETTINGS_LENGTH = 100_000;
const STORE_PREVIEW = { records: 10, timeMs: 25 * SECOND };

/** Adds a store's source or changes it, and asks for a sync. Throws `InvalidInput`. */
export async function connectStore(deps: WebhookDeps, input: StoreSourceInput): Promise<Written> {
  const { id } = input;
  const changed = await deps.sources.change(id, (current) => revised(current, input));
  if (changed) await startStore(deps, await deps.sources.require(id));
  return { id, changed };
}

/** Throws `InvalidInput`. */
export async function previewStore(deps: WebhookDeps, input: StoreSourceInput): Promise<StorePreview> {
  const current = await deps.sources.findLatest(input.id);
  // The config's settings may name any file and variable.
  if (current?.origin === 'CONFIG') throw inConfig(input.id);
  const source = deps.sources.draft(revised(current?.settings, input));
  const preview: StorePreview = { products: [], problems: [], warnings: [] };
  const signal = AbortSignal.timeout(STORE_PREVIEW.timeMs);
  const defaultCurrency = () => defaultCurrencyOf(deps, input.id);
  try {
    for await (const entry of source.read({ now: deps.clock(), signal, defaultCurrency })) {
      if (entry.kind === 'product') preview.products.push(sampleOf(entry.product));
      if (entry.kind === 'problem') preview.problems.push({ line: entry.line, reason: entry.message });
      if (entry.kind === 'warning' && preview.warnings.length < STORE_PREVIEW.records)
        preview.warnings.push(entry.message);
      if (preview.products.length + preview.problems.length === STORE_PREVIEW.records) break;
    }
    return preview;
  } catch (error) {
    const late = `The store took more than ${STORE_PREVIEW.timeMs / SECOND} seconds. A sync waits longer.`;
    return { ...preview, error: signal.aborted ? late : source.describe(error) };
  }
}

function revised(current: object | undefined, { settings: more, ...given }: StoreSourceInput): object {
  if (more != null && (typeof more !== 'object' || Array.isArray(more)))
    throw new InvalidInput('settings', 'settings: must be an object');
  const settings = applyPatch(applyPatch(current, more ?? {}), given);
  check(settings);
  return settings;
}

/** Lists a store, and asks for its first sync. */
export async function startStore({ loader, runs }: WebhookDeps, { id, config }: Source): Promise<void> {
  await loader.nameStore(id, config.name);
  if (config.sync.onStart) await runs.request(id, 'START', PLAIN_RUN);
}

/** Stops reading a store. Throws `InvalidInput`. */
export async function disconnectStore(deps: WebhookDeps, id: string, deleteProducts: boolean): Promise<Written> {
  const { sources, runs, health, inbox, records, loader } = deps;
  let changed = await sources.change(id, () => undefined);
  await Promise.all([
    runs.forget(id),
    inbox.forget(id),
    health.write(id, {}),
    new Quarantine(records, id).clear(),
    records.drop(new Watermarks(records, id).table),
  ]);
  if (deleteProducts && (await loader.removeStore(id))) changed = true;
  return { id, changed };
}

function check(settings: Record<string, unknown>): void {
  if (Object.hasOwn(settings, 'path'))
    throw new InvalidInput('path', 'path: only the config can name a file on the server. Give a url.');
  const text = JSON.stringify(settings, (key, value: unknown) => {
    if (key !== 'env' || typeof value !== 'string' || value.startsWith(SECRET_PREFIX)) return value;
    throw new InvalidInput(
      'settings',
      `settings: the variable ${value} cannot be used here: its name must start with ${SECRET_PREFIX}`,
    );
  });
  if (text.length > MAX_SETTINGS_LENGTH)
    throw new InvalidInput('settings', `settings: must be ${MAX_SETTINGS_LENGTH} characters at most`);
  const { error } = storeConfig.safeParse(settings);
  const [fault] = error ? describeIssues(error) : [];
  if (fault !== undefined) throw new InvalidInput(fault.slice(0, fault.indexOf(':')), fault);
}
