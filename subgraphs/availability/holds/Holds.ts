import type { Config } from '../../../platform/config/configSchema.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { storeIdOf } from '../../../platform/input.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { DAY, MINUTE, SECOND, SLOT, slotOf } from '../../../platform/time.ts';
import type { ChangeNotifier } from '../changes/ChangeNotifier.ts';
import type { HoldState } from '../generated/schema.ts';
import { readHead } from '../records/head.ts';
import { shortDigest } from '../records/keys.ts';
import { type Day, dayIn, dayOf, dayTable } from '../slots/Day.ts';
import { slotRules } from '../slots/settings.ts';
import type { SlotPolicy } from '../slots/SlotPolicy.ts';
import {
  countHolds,
  endOfRetention,
  addToDay,
  findHold,
  findShoppersHold,
  type Hold,
  holdKeys,
  holdsOf,
  isRunning,
  removeFromDay,
  lockOf,
  newHoldId,
  scheduleEnd,
  slotOfHold,
} from './Hold.ts';
import {
  accountsOf,
  charge,
  HOLD_CAPS,
  HoldLimit,
  holdUsage,
  MAX_RUNNING_IN_A_DAY,
  refund,
  SlotNotFree,
  unbookedHolds,
  USAGE_CAPS,
} from './limits.ts';

/** What a hold costs its holder's day however soon it is released, so that their number has a bound too. */
const LEAST_CHARGE = MINUTE;

/** How long a hold that no checkout can still confirm is kept after it was to end, for its holder to look at. */
const ENDED_KEPT_MS = DAY;

/** The state that a hold is to move to from its present one, if any. */
export type Transition = (state: HoldState, hold: Hold) => Exclude<Hold['state'], 'HELD'> | undefined;

export const release: Transition = (state) => (state === 'HELD' ? 'RELEASED' : undefined);

export interface HoldRequest {
  merchantId: string;
  slot: number;
  quantity: number;
  seconds?: number;
  /** The holder's id, and then any that they had before. */
  shopperIds: readonly string[];
  client?: string;
  /** Makes the request one that can be sent again, and that takes over the holder's hold on the slot. */
  key?: string;
}

export const noSuchMerchant = (id: string) => new InvalidInput('merchantId', `merchantId: there is no merchant ${id}`);

/** Takes, books and frees places in slots. */
export class Holds {
  constructor(
    private readonly records: Records,
    private readonly slotPolicy: SlotPolicy,
    private readonly notifier: ChangeNotifier,
    private readonly config: Config['holds'],
    private readonly logger: Logger,
  ) {}

  /** Takes places atomically. `withinHours` is the merchant's schedule for the slot. Throws `SlotNotFree` and `HoldLimit`. */
  async take(request: HoldRequest, withinHours: boolean): Promise<Hold> {
    const { records } = this;
    const { merchantId, key } = request;
    const owner = request.client === undefined ? undefined : shortDigest(request.client);
    // The head is missing during a restore. A hold alone does not make the state bookable: it takes a capacity to fill a slot.
    await readHead(records);
    const { hold, left } = await records.transact(
      (transaction) => this.takeIn(transaction, request, withinHours, owner),
      lockOf(merchantId),
    );
    this.notifier.announce('merchants', [merchantId]);
    // Should this fail, the hold that the key has moved from lapses by itself.
    if (left) await this.change(left, release);
    await Promise.all([
      unbookedHolds.trim(records, owner, HOLD_CAPS, (ids) => this.delete(ids)),
      holdUsage.trim(records, owner, USAGE_CAPS),
      key !== undefined && holdKeys.trim(records, owner, HOLD_CAPS),
    ]);
    return hold;
  }

  /** Answers with the hold as it then is. `key` is the one that it was found by. */
  change(found: Hold, next: Transition, key?: string): Promise<Hold> {
    const { id, merchantId } = found;
    const slot = slotOfHold(id);
    return this.records.transact(async (transaction) => {
      const [old, dayRows] = await Promise.all([
        transaction.get(holdsOf(dayOf(slot), merchantId), id),
        dayTable(dayOf(slot)).edit(transaction, [merchantId]),
      ]);
      if (!old) return found;
      const [day, { now }] = [dayIn(dayRows, merchantId), transaction];
      const lapsed = old.state === 'HELD' && !isRunning(old, day, now);
      const state = next(lapsed ? 'EXPIRED' : old.state, old);
      // A booking's key must outlast any flood, so that its order can still be cancelled.
      if (state === 'CONFIRMED' && key !== undefined) transaction.put(holdKeys, key, { id: key, holdId: id });
      if (!state || state === old.state) return lapsed ? { ...old, expiresAt: Math.min(old.expiresAt, now) } : old;

      const hold: Hold = { ...old, state, allowances: [] };
      removeFromDay(day, old, now);
      if (state === 'CONFIRMED') {
        transaction.delete(unbookedHolds, id);
        if (old.state !== 'HELD' || lapsed) await this.markIfOverbooked(transaction, hold, day);
      }
      addToDay(day, hold);
      transaction.put(holdsOf(dayOf(slot), merchantId), id, hold);
      const chargedUntil = state === 'CONFIRMED' ? old.heldAt : Math.max(now, old.heldAt + LEAST_CHARGE);
      refund(await transaction.edit(holdUsage, old.allowances), old, chargedUntil);
      if (state === 'CONFIRMED' || old.state === 'CONFIRMED') this.emitBookingEvent(transaction, hold);
      transaction.onCommit(() => this.notifier.announce('merchants', [merchantId]));
      return hold;
    }, lockOf(merchantId));
  }

  async sweep(signal: AbortSignal): Promise<void> {
    await this.records.sweep(unbookedHolds, signal, (ids) => this.delete(ids));
    await this.records.sweep(holdKeys, signal);
    await this.records.sweep(holdUsage, signal);
  }

  private async takeIn(
    transaction: Transaction,
    request: HoldRequest,
    withinHours: boolean,
    owner: string | undefined,
  ): Promise<{ hold: Hold; left?: Hold }> {
    const { records, slotPolicy, config } = this;
    const { merchantId, slot, quantity, key, shopperIds, client, seconds = config.seconds } = request;
    const { now } = transaction;
    const [keyed, rules, dayRows] = await Promise.all([
      key === undefined ? undefined : transaction.get(holdKeys, key),
      transaction.get(slotRules, merchantId),
      dayTable(dayOf(slot)).edit(transaction, [merchantId]),
    ]);
    const day = dayIn(dayRows, merchantId);

    const earlier = keyed && (await findHold(records, keyed.holdId));
    if (earlier?.state === 'CONFIRMED') return { hold: earlier };
    const stays = earlier?.merchantId === merchantId && slotOfHold(earlier.id) === slot;
    const takesOver = key !== undefined && !stays;
    const own = takesOver ? await findShoppersHold(records, day, slot, shopperIds, now) : undefined;
    const id = (stays ? earlier : own)?.id ?? newHoldId(merchantId, slot);
    const holds = await transaction.edit(holdsOf(dayOf(slot), merchantId), [id]);
    const old = holds.get(id);
    if (old?.state === 'CONFIRMED') return { hold: old };

    // A shopper who already holds the slot has met the lead time, and keeps their places.
    const kept = old && isRunning(old, day, now) ? old.quantity : 0;
    removeFromDay(day, old, now);
    const dayRecords = { rules: rules?.value, day };
    const offered = withinHours && (kept > 0 || slot >= slotOf(now));
    const availability = slotPolicy.evaluate(dayRecords, slot, offered, {
      quantity,
      now,
      askedAt: kept > 0 ? undefined : now,
    });
    if (!(availability.free || (availability.open && quantity <= kept))) throw new SlotNotFree(availability);
    if (client !== undefined && countHolds(day) >= MAX_RUNNING_IN_A_DAY) {
      throw new HoldLimit(`A merchant can have ${MAX_RUNNING_IN_A_DAY} holds for one day at a time.`);
    }

    const [shopperId] = shopperIds;
    const accounts = accountsOf(config, { merchantId, shopperId, client });
    const hold: Hold = {
      id,
      merchantId,
      quantity,
      state: 'HELD',
      heldAt: now,
      ...scheduleEnd(day, slot, now, seconds * SECOND),
      shopperId,
      allowances: accounts.map((account) => account.id),
      key,
    };
    const left = stays || earlier?.key !== key ? undefined : earlier;
    const replaced = [old, left].filter((one) => one !== undefined);
    const charged = [hold, ...replaced].flatMap((one) => one.allowances);
    const rows = await transaction.edit(holdUsage, charged);
    for (const one of replaced) refund(rows, one, now);
    for (const account of accounts) charge(rows, account, hold, owner);

    addToDay(day, hold);
    holds.set(id, hold);
    if (key !== undefined) transaction.put(holdKeys, key, { id: key, holdId: id, client: owner });
    // An order can be paid long after its hold has lapsed, and is booked all the same.
    const keptUntil = key === undefined ? hold.expiresAt + ENDED_KEPT_MS : endOfRetention(id);
    if (owner !== undefined) transaction.put(unbookedHolds, id, { client: owner, expiresAt: keptUntil });
    return { hold, left };
  }

  private async markIfOverbooked(transaction: Transaction, hold: Hold, day: Day): Promise<void> {
    const [{ merchantId, quantity }, slot] = [hold, slotOfHold(hold.id)];
    const rules = (await this.records.get(slotRules, merchantId))?.value;
    if (this.slotPolicy.evaluate({ rules, day }, slot, true, { quantity, now: transaction.now }).free) return;
    hold.overbooked = true;
    const details = { merchantId, start: new Date(slot * SLOT), quantity };
    transaction.onCommit(() =>
      this.logger.warn(details, 'an order came after its hold had ended, and overbooks its slot'),
    );
  }

  private emitBookingEvent(transaction: Transaction, hold: Hold): void {
    const { id, merchantId, quantity, state, overbooked = false } = hold;
    const type = state === 'CONFIRMED' ? 'booking.confirmed' : 'booking.cancelled';
    const startOf = (slot: number) => new Date(slot * SLOT).toISOString();
    const [start, end] = [startOf(slotOfHold(id)), startOf(slotOfHold(id) + 1)];
    const data = { holdId: id, merchantId, start, end, quantity, overbooked };
    this.notifier.emit(transaction, type, () => [{ type, storeId: storeIdOf(merchantId), data }]);
  }

  /** Deletes unbooked holds and frees their places. A day's record goes with its last hold, if it has nothing else. */
  private async delete(ids: readonly string[]): Promise<void> {
    for (const id of ids) {
      const merchantId = (await findHold(this.records, id))?.merchantId ?? '';
      const day = dayOf(slotOfHold(id));
      const table = holdsOf(day, merchantId);
      await this.records.transact(async (transaction) => {
        transaction.delete(unbookedHolds, id);
        const hold = await transaction.get(table, id);
        if (!hold || hold.state === 'CONFIRMED') return;
        transaction.delete(table, id);
        const dayRows = await dayTable(day).edit(transaction, [merchantId]);
        const row = dayIn(dayRows, merchantId);
        removeFromDay(row, hold, transaction.now);
        const { fields, cursor } = await transaction.space.scanFields(table.key);
        if (fields.length === 1 && cursor === undefined && !row.booked && !row.pushed && !row.pulled)
          dayRows.delete(merchantId);
        transaction.onCommit(() => this.notifier.announce('merchants', [merchantId]));
      }, lockOf(merchantId));
    }
  }
}
