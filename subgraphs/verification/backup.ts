import { z } from 'zod';
import { isGuest } from '../../platform/access/shoppers.ts';
import { streamBatches } from '../../platform/async/batches.ts';
import { ageRule } from '../../platform/config/verificationConfig.ts';
import type { Json } from '../../platform/json.ts';
import type { Records } from '../../platform/records/Records.ts';
import type { Transaction } from '../../platform/records/Transaction.ts';
import type { AgeRules, StoredRule } from './age/AgeRules.ts';
import { guestSessions } from './sessions/Sessions.ts';
import { currentIdOf, formerGuests, proofs, type Shoppers } from './sessions/Shoppers.ts';
import { FORMAT } from './storage.ts';

const BATCH = 200;

const lasting = { id: z.string(), expiresAt: z.int(), client: z.string().optional() };
export const backupEntry = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('start'), format: z.int() }),
  z.object({ kind: z.literal('session'), ...lasting, shopperId: z.string() }),
  z.object({ kind: z.literal('past'), ...lasting, formerIds: z.array(z.string()) }),
  z.object({
    kind: z.literal('proof'),
    ...lasting,
    minimumAge: z.int(),
    verifiedAt: z.int(),
    issuer: z.string().optional(),
  }),
  z.object({ kind: z.literal('rule'), id: z.string(), rule: ageRule }),
]);

type BackupEntry = z.output<typeof backupEntry>;

/**
 * Requests to wallets, used nonces and quotas last minutes, and are left out. So are customers' sessions, since a restore
 * would undo their sign-outs. They can sign in again, whereas a guest's token is the only key to that guest's orders.
 */
export async function* backup(records: Records, rules: AgeRules): AsyncGenerator<Json> {
  yield { kind: 'start', format: FORMAT.version };
  for await (const [id, row] of records.rows(guestSessions)) yield { kind: 'session', id, ...row };
  for await (const [id, row] of records.rows(formerGuests)) yield { kind: 'past', id, ...row };
  for await (const [id, row] of records.rows(proofs)) yield { kind: 'proof', id, ...row };
  for (const { id, ...rule } of await rules.stored()) yield { kind: 'rule', id, rule };
}

/** It adds to the sessions that have been started since. The rules come last, as they mark the state as not empty. */
export async function restore(
  records: Records,
  shoppers: Shoppers,
  rules: AgeRules,
  entries: AsyncIterable<unknown>,
): Promise<void> {
  const storedRules: StoredRule[] = [];
  for await (const batch of streamBatches(FORMAT.parseBackup(backupEntry, entries), BATCH)) {
    for (const entry of batch) if (entry.kind === 'rule') storedRules.push({ id: entry.id, ...entry.rule });
    await records.transact((transaction) =>
      Promise.all(batch.map((entry) => restoreRow(transaction, shoppers, entry))),
    );
  }
  if (storedRules.length > 0) await rules.restore(storedRules);
}

async function restoreRow(transaction: Transaction, shoppers: Shoppers, entry: BackupEntry): Promise<void> {
  if (!('expiresAt' in entry) || entry.expiresAt <= transaction.now) return;
  const { id, expiresAt, client } = entry;
  // Where the state has outlived the backup, it knows who has signed out or in since.
  const isCurrent = async (shopperId: string) => (await currentIdOf(transaction, shopperId)) === shopperId;
  if (entry.kind === 'session') {
    const { shopperId } = entry;
    if (isGuest(shopperId) && (await isCurrent(shopperId)))
      transaction.put(guestSessions, id, { shopperId, expiresAt, client });
  } else if (entry.kind === 'past') {
    await shoppers.addFormerIds(transaction, id, { formerIds: entry.formerIds, expiresAt, client });
  } else if (await isCurrent(id)) {
    const { minimumAge, verifiedAt, issuer } = entry;
    await shoppers.addProof(transaction, id, { minimumAge, verifiedAt, issuer, expiresAt, client });
  }
}
