import { batches, streamBatches } from '../../../platform/async/batches.ts';
import { SetupError } from '../../../platform/errors.ts';
import { parseStored } from '../../../platform/json.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import type { Write } from '../../../platform/state/State.ts';
import { MAX_BATCH } from '../../../platform/subgraph/writeBatch.ts';
import { addToDay, holdKeys, holdsOf, slotOfHold } from '../holds/Hold.ts';
import { addClosure, type Hours } from '../hours/openings.ts';
import { scheduleDigest } from '../hours/Schedule.ts';
import { merchants, newMerchant } from '../merchants/Merchant.ts';
import { configuredSchedules } from '../merchants/writeHours.ts';
import { findHead, firstHead, type Head, headIs, newHead } from '../records/head.ts';
import { KEYS } from '../records/keys.ts';
import { LoggedTable } from '../records/LoggedTable.ts';
import { type Day, dayIn, dayOf, dayTable, encodeSlots, statusIn, storedDays } from '../slots/Day.ts';
import { isSetByOperator, productHours, slotRules } from '../slots/settings.ts';
import { editProducts, stockChanges } from '../stock/Inventory.ts';
import { type Product, suffixOf } from '../stock/Product.ts';
import { reservations, restoreReservations } from '../stock/Reservations.ts';
import { countedOrders, sales } from '../stock/sales.ts';
import { type BackupEntry, parseEntries } from './backup.ts';

/** Set by an operator between the wipe and the restore. They were acknowledged, and are later than any backup. */
type LaterHours = Hours & { id: string };

/** All hours but the config's. Where an earlier restore has left a `note` of them, the records are already the backup's. */
async function setAsideHours(records: Records, note: string): Promise<LaterHours[]> {
  if (note) return parseStored<LaterHours[]>(note);
  const later: LaterHours[] = [];
  for await (const batch of records.scan(merchants)) {
    const ids = batch.map(([id]) => id);
    const applied = await records.getMany(configuredSchedules, ids);
    for (const [index, [id, { schedule, closures }]] of batch.entries()) {
      const own = schedule && scheduleDigest(schedule) !== applied[index]?.digest ? schedule : null;
      if (own || closures.length > 0) later.push({ id, schedule: own, closures });
    }
  }
  return later;
}

/** A later schedule replaces the restored one, and later closures join the restored ones. */
async function putBackHours(records: Records, head: Head, later: readonly LaterHours[]): Promise<void> {
  for (const batch of batches(later, MAX_BATCH)) {
    const ids = batch.map(({ id }) => id);
    await records.transact(async (transaction) => {
      const rows = await transaction.edit(merchants, ids);
      for (const { id, schedule, closures } of batch) {
        const row = rows.get(id) ?? newMerchant(id, head);
        rows.set(id, {
          ...row,
          schedule: schedule ?? row.schedule,
          closures: closures.reduce(addClosure, row.closures),
        });
      }
    });
  }
}

/** No product has been given a number. Hours that were set all the same are no obstacle: a restore keeps them. */
export async function isEmpty(records: Records): Promise<boolean> {
  return !(await findHead(records))?.issued;
}

/** The head goes first and comes back last. Without it no instance reads a flag, and the restore can be run again. */
export async function restore(records: Records, entries: AsyncIterable<unknown>): Promise<void> {
  const later = await setAsideHours(records, await removeHead(records));
  const keys: string[] = Object.values(KEYS).flatMap((key) =>
    typeof key === 'string' && key !== KEYS.restoring ? [key] : [],
  );
  keys.push(...reservations.derivedKeys, ...stockChanges.derivedKeys);
  const note = JSON.stringify(later);
  await records.space.commit([
    ...keys.map((key) => ({ op: 'delete', key }) as const),
    { op: 'set', key: KEYS.restoring, value: note },
  ]);

  const head = newHead();
  for await (const batch of streamBatches(parseEntries(entries), MAX_BATCH)) {
    for (const entry of batch) advance(head, entry);
    await records.transact((transaction) => store(transaction, batch));
    await restoreBookings(records, batch);
  }
  await putBackHours(records, head, later);
  await finishBookings(records, head);
  const writes = [...firstHead(head), { op: 'delete', key: KEYS.restoring } as const];
  if (!(await records.space.commit(writes, [headIs(undefined), { key: KEYS.restoring, value: note }]))) {
    throw new SetupError('The state was wiped during the restore. Run it again.');
  }
}

/** Gives back the note of an earlier restore that was cut short, or ''. */
async function removeHead(records: Records): Promise<string> {
  for (;;) {
    const head = await findHead(records);
    if (head?.issued) throw new SetupError('The availability state already holds records. Restore into an empty one.');
    const note = (await records.space.get(KEYS.restoring)) ?? '';
    const writes: Write[] = [
      { op: 'delete', key: KEYS.head },
      { op: 'set', key: KEYS.restoring, value: note },
    ];
    if (await records.space.commit(writes, [headIs(head)])) return note;
  }
}

function advance(head: Head, entry: BackupEntry): void {
  const reach = (kind: keyof Head['next'], next: number) => (head.next[kind] = Math.max(head.next[kind], next));
  if (entry.kind === 'start') {
    head.epoch = entry.epoch;
    head.issued = entry.issued;
  } else if (entry.kind === 'product') {
    reach('product', entry.number + 1);
    for (const { number } of entry.variants) reach('variant', number + 1);
  } else if (entry.kind === 'merchant') {
    reach('merchant', entry.number + 1);
  } else if (entry.kind === 'end') {
    for (const kind of ['product', 'variant', 'merchant'] as const) reach(kind, entry.next[kind]);
  }
}

/** Products go in as any write does, which brings their flags and SKUs with them, also for one that comes twice. */
async function store(transaction: Transaction, batch: readonly BackupEntry[]): Promise<void> {
  for (const entry of batch) {
    if (entry.kind === 'merchant') transaction.put(merchants, entry.id, entry);
    if (entry.kind === 'configured') transaction.put(configuredSchedules, entry.id, entry);
  }
  const restored = batch
    .filter((entry) => entry.kind === 'product')
    .map((product): Product => ({
      ...product,
      variants: new Map(product.variants.map(({ id, ...variant }) => [suffixOf(id), variant])),
    }));
  const ids = restored.map(({ id }) => id);
  await editProducts(transaction, ids, (rows) => restored.forEach((product) => rows.set(product.id, product)));
  await restoreReservations(transaction, restored);
}

// These records hold no numbers, so a restore leaves in place what was written since the wipe, which is later than any
// backup, and lays the backup beneath it. That also makes it harmless to restore an entry twice.

type EntryOf<Kind> = Extract<BackupEntry, { kind: Kind }>;

async function restoreBookings(records: Records, batch: readonly BackupEntry[]): Promise<void> {
  const all = <Kind extends BackupEntry['kind']>(kind: Kind) =>
    batch.filter((entry): entry is EntryOf<Kind> => entry.kind === kind);
  await restoreRows(records, slotRules, all('slotRules'), isSetByOperator);
  await restoreRows(records, productHours, all('productHours'), isSetByOperator);
  await restoreRows(records, sales, all('sold'));
  await restoreRows(records, countedOrders, all('order'));
  await restoreRows(records, holdKeys, all('holdKey'));
  const [pushes, holds] = [all('pushed'), all('hold')];
  const dayOfHold = ({ row }: EntryOf<'hold'>) => dayOf(slotOfHold(row.id));
  for (const day of new Set([...pushes.map((entry) => entry.day), ...holds.map(dayOfHold)])) {
    const pushed = pushes.filter((entry) => entry.day === day);
    const held = holds.filter((entry) => dayOfHold(entry) === day);
    await records.transact((transaction) => restoreDay(transaction, day, pushed, held));
  }
}

/** Gives numbers to the merchants that only these records name, and has every process read them anew. */
async function finishBookings(records: Records, head: Head): Promise<void> {
  const written = await LoggedTable.keys(records);
  if (written.length === 0) return;
  if (written.includes(slotRules.key) || written.includes(productHours.key)) head.bookable = true;

  const tables: LoggedTable<Pick<Day, 'id' | 'pushed'>>[] = [slotRules, ...(await storedDays(records)).map(dayTable)];
  for (const table of tables) {
    for await (const batch of records.scan(table)) {
      if (batch.some(([, { pushed }]) => pushed)) head.bookable = true;
      const ids = batch.map(([id]) => id);
      await records.transact(async (transaction) => {
        const rows = await transaction.edit(merchants, ids);
        for (const id of ids) if (!rows.has(id)) rows.set(id, newMerchant(id, head));
      });
    }
  }
  for (const table of [...tables, productHours]) await table.breakLog(records);
}

async function restoreRows<Row extends { id: string }, Index extends string>(
  records: Records,
  table: Table<Row, Index>,
  entries: readonly { row: Row }[],
  stays: (present: Row) => boolean = () => true,
): Promise<void> {
  if (entries.length === 0) return;
  const ids = entries.map(({ row }) => row.id);
  await records.transact(async (transaction) => {
    const rows = await transaction.edit(table, ids);
    // It starts the log, which tells `finishBookings` that the table has rows.
    if (table instanceof LoggedTable) await table.touch(transaction, ids);
    for (const { row } of entries) {
      const present = rows.get(row.id);
      if (!present || !stays(present)) rows.set(row.id, row);
    }
  });
}

async function restoreDay(
  transaction: Transaction,
  day: number,
  pushes: EntryOf<'pushed'>[],
  holds: EntryOf<'hold'>[],
) {
  const holders = new Set(holds.map(({ row }) => row.merchantId));
  const rows = await dayTable(day).edit(transaction, [...pushes.map(({ id }) => id), ...holders]);
  for (const { id, pushed } of pushes) {
    const row = dayIn(rows, id);
    const slots = encodeSlots(day, (slot) => statusIn(row.pushed, slot) ?? statusIn(pushed, slot));
    row.pushed = { slots, at: row.pushed?.at ?? pushed.at };
  }
  const restoring = [...holders].map(async (merchantId) => {
    const own = holds.map(({ row }) => row).filter((hold) => hold.merchantId === merchantId);
    const ids = own.map(({ id }) => id);
    const present = await transaction.edit(holdsOf(day, merchantId), ids);
    for (const hold of own) {
      if (present.has(hold.id)) continue;
      present.set(hold.id, hold);
      addToDay(dayIn(rows, merchantId), hold);
    }
  });
  await Promise.all(restoring);
}
