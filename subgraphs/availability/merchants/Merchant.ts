import { randomUUID } from 'node:crypto';
import { parseStored } from '../../../platform/json.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { Table } from '../../../platform/records/Table.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import type { Closure, Hours } from '../hours/openings.ts';
import { packSchedule, scheduleKey, type StoredSchedule, unpackSchedule } from '../hours/Schedule.ts';
import { editHead, type Head, readHead, type Revision } from '../records/head.ts';
import { KEYS } from '../records/keys.ts';

export interface Merchant extends Hours {
  id: string;
  number: number;
  /** Whether its number has been given to the catalog. */
  registered: boolean;
}

type StoredMerchant = [number: number, registered: 0 | 1, schedule: StoredSchedule | null, ...closures: Closure[]];

export const merchants = new Table<Merchant>(KEYS.merchants, {
  codec: {
    encode: ({ number, registered, schedule, closures }) =>
      JSON.stringify([
        number,
        registered ? 1 : 0,
        schedule && packSchedule(schedule),
        ...closures,
      ] satisfies StoredMerchant),
    decode(text, id) {
      const [number, registered, schedule, ...closures] = parseStored<StoredMerchant>(text);
      return { id, number, registered: registered === 1, schedule: schedule && unpackSchedule(schedule), closures };
    },
  },
});

/** It is always open, as its bit in every bitmap already says. */
export function newMerchant(id: string, head: Head): Merchant {
  return { id, number: head.next.merchant++, registered: false, schedule: null, closures: [] };
}

/** The journal is a ring of this many changes. A reader that is further behind reloads the records. */
export const JOURNAL_LENGTH = 10_000;

/** The first change of a commit names the revision that it followed. */
type Change = [position: number, merchantId: string, follows?: string];

const changes = new Table<Change>(KEYS.changes);
const placeOf = (position: number) => String(position % JOURNAL_LENGTH);

/** Moves the head to a new revision, and records whose hours differ in it. */
function journalChanges(transaction: Transaction, head: Head, merchantIds: readonly string[]): void {
  const { position, token } = head.revision;
  head.revision = { position: position + merchantIds.length, token: randomUUID() };
  for (const [index, id] of merchantIds.entries()) {
    transaction.put(changes, placeOf(position + index), index === 0 ? [position, id, token] : [position + index, id]);
  }
}

interface Changes {
  head: Head;
  /** As they were at the head's revision, or later. */
  changed: Merchant[];
}

/** The merchants whose hours have changed since a revision. Undefined where the journal does not lead from there. */
export async function changesSince(records: Records, since: Revision): Promise<Changes | undefined> {
  const head = await readHead(records);
  if (head.revision.token === since.token) return { head, changed: [] };
  const length = head.revision.position - since.position;
  if (length <= 0 || length > JOURNAL_LENGTH) return undefined;

  const places = Array.from({ length }, (_, index) => placeOf(since.position + index));
  const entries = await records.getMany(changes, places);
  if (entries[0]?.[2] !== since.token) return undefined;
  const ids = new Set<string>();
  for (const [index, entry] of entries.entries()) {
    if (entry?.[0] !== since.position + index) return undefined;
    ids.add(entry[1]);
  }
  const changed = await records.getMany(merchants, [...ids]);
  return changed.every((merchant) => merchant !== undefined) ? { head, changed } : undefined;
}

interface MerchantEditor {
  transaction: Transaction;
  get: (id: string) => Hours;
  /** Says whether anything changed. */
  set: (id: string, change: Partial<Hours>) => boolean;
}

const ALWAYS_OPEN: Hours = { schedule: null, closures: [] };

const describe = ({ schedule, closures }: Hours) => JSON.stringify([schedule && scheduleKey(schedule), closures]);

/**
 * Lets `work` change some merchants' hours. The records, the journal and the revision are one commit and no bitmap is
 * touched, so the cost does not depend on how many merchants or slots there are, and a crash cannot leave it half done.
 */
export async function editMerchants<T>(
  records: Records,
  ids: readonly string[],
  work: (editor: MerchantEditor) => T | Promise<T>,
): Promise<T> {
  await readHead(records);
  return records.transact(async (transaction) => {
    const [head, rows] = await Promise.all([editHead(transaction), transaction.edit(merchants, ids)]);
    const changed = new Set<string>();
    const get = (id: string) => rows.get(id) ?? ALWAYS_OPEN;
    const set = (id: string, change: Partial<Hours>) => {
      if (describe({ ...get(id), ...change }) === describe(get(id))) return false;
      rows.set(id, { ...(rows.get(id) ?? newMerchant(id, head)), ...change });
      changed.add(id);
      return true;
    };
    const result = await work({ transaction, get, set });
    if (changed.size > 0) journalChanges(transaction, head, [...changed]);
    return result;
  });
}
