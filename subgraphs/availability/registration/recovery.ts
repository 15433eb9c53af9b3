import type { Records } from '../../../platform/records/Records.ts';
import type { ChangeNotifier } from '../changes/ChangeNotifier.ts';
import type { MutationCloseUnknownArgs, Reopened } from '../generated/schema.ts';
import type { Hours } from '../hours/openings.ts';
import type { Schedule } from '../hours/Schedule.ts';
import { editMerchants, merchants } from '../merchants/Merchant.ts';
import { ensureBookable, productHours, putSetting, slotRules } from '../slots/settings.ts';
import type { Inventory } from '../stock/Inventory.ts';
import { hasUnknownStock, products } from '../stock/Product.ts';

/** Always closed. Its OSM comment distinguishes it from hours that an operator has set. */
const NEVER: Schedule = { timeZone: 'UTC', openingHours: 'off "hours unknown"' };

/**
 * Closes the merchants and products whose hours or capacity were lost with the state. These are ordinary settings, so an
 * operator sees them, and whatever sets hours or rules replaces them. Gives the merchants that it has closed.
 */
export async function closeUnknown(records: Records, lost: MutationCloseUnknownArgs): Promise<string[]> {
  const unregistered = async (ids: readonly string[]) => {
    const rows = await records.getMany(merchants, ids);
    return ids.filter((_, index) => !rows[index]?.registered);
  };
  const [hours, capacities] = await Promise.all([
    unregistered(lost.merchantHours),
    unregistered(lost.merchantCapacities),
  ]);
  const closed = new Set(
    await editMerchants(records, hours, ({ get, set }) =>
      hours.filter((id) => !get(id).schedule && set(id, { schedule: NEVER })),
    ),
  );

  const known = await records.getMany(products, lost.productHours);
  const timed = lost.productHours.filter((_, index) => !known[index]);
  if (capacities.length + timed.length === 0) return [...closed];
  await ensureBookable(records, capacities);
  await records.transact(async (transaction) => {
    const [rules, schedules] = await Promise.all([
      slotRules.edit(transaction, capacities),
      productHours.edit(transaction, timed),
    ]);
    for (const id of capacities)
      if (!rules.has(id) && putSetting(rules, id, { value: { capacity: 0 } })) closed.add(id);
    for (const id of timed) if (!schedules.has(id)) putSetting(schedules, id, { value: NEVER });
  });
  return [...closed];
}

/** For an operator who knows better: what is still closed for unknown stock or hours becomes untracked and always open. */
export async function reopenUnknown(
  records: Records,
  inventory: Inventory,
  notifier: ChangeNotifier,
): Promise<Reopened> {
  const reopened = { products: 0, merchants: 0 };
  for await (const rows of records.scan(products)) {
    const ids = rows.filter(([, product]) => hasUnknownStock(product)).map(([id]) => id);
    await records.transact((transaction) =>
      inventory.edit(transaction, ids, (found) => {
        for (const { variants } of found.values()) for (const variant of variants.values()) delete variant.stockUnknown;
      }),
    );
    reopened.products += ids.length;
  }
  const isUnknown = ({ schedule }: Hours) => schedule?.openingHours === NEVER.openingHours;
  for await (const rows of records.scan(merchants)) {
    const ids = rows.filter(([, merchant]) => isUnknown(merchant)).map(([id]) => id);
    const changed = await editMerchants(records, ids, ({ get, set }) =>
      ids.filter((id) => isUnknown(get(id)) && set(id, { schedule: null })),
    );
    notifier.announce('merchants', changed);
    reopened.merchants += changed.length;
  }
  notifier.announceRestrictions();
  return reopened;
}
