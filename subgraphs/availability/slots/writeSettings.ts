import { z } from 'zod';
import type { Grant } from '../../../platform/access/grants.ts';
import { batches } from '../../../platform/async/batches.ts';
import type { Config } from '../../../platform/config/configSchema.ts';
import { InvalidInput, SetupError } from '../../../platform/errors.ts';
import { foreignId, storeIdOf } from '../../../platform/input.ts';
import type { Records } from '../../../platform/records/Records.ts';
import {
  isRefusal,
  MAX_BATCH,
  type Outcome,
  type Refusal,
  type Written,
} from '../../../platform/subgraph/writeBatch.ts';
import type { WeekCache } from '../hours/WeekCache.ts';
import type { Lookups } from '../Lookups.ts';
import type { Providers } from '../providers/Providers.ts';
import type { LoggedTable } from '../records/LoggedTable.ts';
import { stockRefusal } from '../stock/Product.ts';
import {
  digestOfValue,
  ensureBookable,
  isSetByOperator,
  productHours,
  putSetting,
  rulesOf,
  type Setting,
  type SlotRules,
  slotRules,
} from './settings.ts';

/** A rule that is there as undefined is taken away, and one that is not there stays. */
export type RulesEntry = SlotRules & { merchantId: string };

export async function writeRules(records: Records, entries: readonly RulesEntry[]): Promise<Written[]> {
  if (entries.length === 0) return [];
  const ids = entries.map(({ merchantId }) => merchantId);
  await ensureBookable(records, ids);
  return records.transact(async (transaction) => {
    const rows = await slotRules.edit(transaction, ids);
    return entries.map(({ merchantId: id, ...change }) => ({
      id,
      changed: putSetting(rows, id, { value: rulesOf({ ...rows.get(id)?.value, ...change }) }),
    }));
  });
}

export function checkProvider(providers: Providers, { providerId }: SlotRules): void {
  if (providerId === undefined || providers.has(providerId)) return;
  throw new InvalidInput('providerId', `providerId: there is no provider ${providerId} in the config's slotProviders`);
}

/** Applies what has changed in the config's `slotRules` and `productHours`, as `applySchedules` does for its schedules. */
export async function applySettings(
  records: Records,
  weeks: WeekCache,
  providers: Providers,
  config: Pick<Config, 'slotRules' | 'productHours'>,
): Promise<void> {
  const rules = await parseSettings('slotRules', config.slotRules, 'merchantId', (entry) => {
    checkProvider(providers, entry);
    return Promise.resolve(rulesOf(entry));
  });
  const hours = await parseSettings('productHours', config.productHours, 'productId', (entry) => weeks.parse(entry));
  if (hours.size > 0) await ensureBookable(records);
  for (const ids of batches([...rules.keys()], MAX_BATCH)) await ensureBookable(records, ids);
  await providers.pullFor(await apply(records, slotRules, rules));
  await apply(records, productHours, hours);
}

async function parseSettings<IdKey extends string, Entry extends Record<IdKey, string>, Value>(
  name: string,
  entries: readonly Entry[],
  idKey: IdKey,
  parse: (entry: Entry) => Promise<Value | undefined>,
): Promise<Map<string, Value>> {
  const [values, seen] = [new Map<string, Value>(), new Set<string>()];
  for (const [index, entry] of entries.entries()) {
    const id = entry[idKey];
    try {
      if (seen.has(id)) throw new InvalidInput(idKey, `${idKey}: ${id} is there twice`);
      seen.add(id);
      const value = await parse(entry);
      if (value !== undefined) values.set(id, value);
    } catch (error) {
      throw error instanceof InvalidInput ? new SetupError(`In the config, ${name}.${index}.${error.message}`) : error;
    }
  }
  return values;
}

/** Gives the values that are new. */
async function apply<Value extends object>(
  records: Records,
  table: LoggedTable<Setting<Value>>,
  wanted: ReadonlyMap<string, Value>,
): Promise<Value[]> {
  const concerned = new Set(wanted.keys());
  for await (const [id, { configured }] of records.rows(table)) if (configured) concerned.add(id);

  const applied = new Set<Value>();
  for (const ids of batches([...concerned], MAX_BATCH)) {
    await records.transact(async (transaction) => {
      const rows = await table.edit(transaction, ids);
      for (const id of ids) {
        const [row, value] = [rows.get(id), wanted.get(id)];
        const configured = digestOfValue(value);
        if (configured === row?.configured) continue;
        const stays = !value && row !== undefined && isSetByOperator(row);
        putSetting(rows, id, stays ? { configured } : { value, configured });
        if (value) applied.add(value);
      }
    });
  }
  return [...applied];
}

const text = z.string().optional();
export const productHoursInput = z.object({
  productId: foreignId(330),
  openingHours: text,
  timeZone: text,
  country: text,
  region: text,
});

type Entry = z.output<typeof productHoursInput>;

export async function writeProductHours(
  records: Records,
  weeks: WeekCache,
  lookups: Lookups,
  grant: Grant,
  entries: readonly Entry[],
): Promise<Outcome[]> {
  const wanted = await Promise.all(
    entries.map(async (entry) => ({
      id: entry.productId,
      value: await scheduleOf(weeks, lookups, grant, entry).catch(keepRefusal),
    })),
  );
  if (wanted.some(({ value }) => value && !isRefusal(value))) await ensureBookable(records);
  return records.transact(async (transaction) => {
    const ids = wanted.map(({ id }) => id);
    const rows = await productHours.edit(transaction, ids);
    return wanted.map(({ id, value }) => (isRefusal(value) ? value : { id, changed: putSetting(rows, id, { value }) }));
  });
}

function keepRefusal(error: unknown): Refusal {
  if (isRefusal(error)) return error;
  throw error;
}

async function scheduleOf(weeks: WeekCache, lookups: Lookups, grant: Grant, { productId, ...given }: Entry) {
  const product = await lookups.product(productId);
  const forbidden = stockRefusal(grant, storeIdOf(productId), product);
  if (forbidden) throw forbidden;
  if (given.openingHours === undefined) return undefined;
  if (!product) throw new InvalidInput('productId', `productId: there is no product ${productId}`);
  if (given.timeZone !== undefined) return weeks.parse(given);
  const inherited = (await lookups.merchant(product.merchantId))?.schedule;
  if (!inherited) throw new InvalidInput('timeZone', 'timeZone: must be given where the merchant has no schedule');
  return weeks.parse({ ...inherited, ...(given.country && { region: undefined }), ...given });
}
