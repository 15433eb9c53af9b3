import { z } from 'zod';
import { batches } from '../../../platform/async/batches.ts';
import { withTimeout } from '../../../platform/async/timeouts.ts';
import type { SlotProviderConfig } from '../../../platform/config/availabilityConfig.ts';
import { InvalidInput, messageOf } from '../../../platform/errors.ts';
import { Remote } from '../../../platform/http/Remote.ts';
import { parseInput } from '../../../platform/input.ts';
import type { Platform } from '../../../platform/Platform.ts';
import type { Records } from '../../../platform/records/Records.ts';
import type { Transaction } from '../../../platform/records/Transaction.ts';
import { Secrets } from '../../../platform/Secrets.ts';
import type { SlotRequest } from '../../../platform/slots.ts';
import { DAY, isAhead, SECOND } from '../../../platform/time.ts';
import type { ChangeNotifier } from '../changes/ChangeNotifier.ts';
import { KEYS, shortDigest } from '../records/keys.ts';
import { type Day, DAY_SLOTS, dayIn, dayTable, encodeSlots } from '../slots/Day.ts';
import { slotsOf, type SlotUpdate, slotUpdate, statusOf } from '../slots/slotUpdates.ts';

/** Its entries are checked one by one, as every provider's are. */
const reply = z.object({ slots: z.array(z.unknown()) });

/** Posts `{ merchantIds, from, to }` and takes `{ slots }`. */
export class HttpProvider {
  private readonly remote: Remote;

  constructor(
    private readonly url: string,
    private readonly headers: Record<string, string>,
    timeoutMs: number,
  ) {
    // The next round asks again anyway, so it is not worth waiting long.
    const policy = { timeoutMs, retries: 1, firstBackoffMs: 200, maxWaitMs: timeoutMs, breakerPauseMs: 5 * SECOND };
    this.remote = new Remote('The slot provider', policy);
  }

  async fetchSlots({ signal, ...body }: SlotRequest): Promise<unknown[]> {
    return (await this.remote.json({ url: this.url, headers: this.headers, body, signal }, reply)).slots;
  }
}

interface Answer {
  /** Each merchant's `SlotReport.slots`. One with a bad entry is left out, and keeps what it had. */
  days: Map<string, string>;
  /** Of the first bad entry. */
  problem?: string;
}

type Entry = Partial<Record<keyof SlotUpdate, unknown>> & { merchantId: string };

const namesMerchant = (entry: unknown): entry is Entry =>
  typeof entry === 'object' && entry !== null && 'merchantId' in entry && typeof entry.merchantId === 'string';

/**
 * Reads what a provider said of a day. `asked` has each merchant's record from before the question: a booking that was
 * confirmed since may be missing from a `remaining`, and must not be added to it. Throws `InvalidInput`.
 */
export function readAnswer(entries: unknown, day: number, asked: ReadonlyMap<string, Day | undefined>): Answer {
  if (!Array.isArray(entries)) throw new InvalidInput('slots', 'The answer is not a list of slots.');
  const start = day * DAY_SLOTS;
  const updates = new Map([...asked.keys()].map((id) => [id, new Array<SlotUpdate | undefined>(DAY_SLOTS)]));
  const parse = parserOfAnswer();
  let problem: string | undefined;
  for (const [index, entry] of entries.entries()) {
    // It could be anyone's, and all of them would seem to have nothing free.
    if (!namesMerchant(entry)) throw new InvalidInput('slots', `slots.${index}.merchantId: must be a string`);
    const slots = updates.get(entry.merchantId);
    if (!slots) continue;
    try {
      const update = parse(entry);
      const { first, last } = slotsOf(update);
      slots.fill(update, Math.max(0, first - start), Math.max(0, last + 1 - start));
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      updates.delete(entry.merchantId);
      problem ??= `slots.${index}.${error.message}`;
    }
  }
  const days = [...updates].map(([id, slots]) => {
    const before = asked.get(id);
    const encoded = encodeSlots(day, (slot) => {
      const update = slots[slot - start];
      return update ? statusOf(update, slot, before) : 'closed';
    });
    return [id, encoded] as const;
  });
  return { days: new Map(days), problem };
}

/** An answer can have 96,000 entries, most of which differ from others in their merchant alone. Those are parsed once. */
function parserOfAnswer(): (entry: Entry) => SlotUpdate {
  interface Node {
    children: Map<unknown, Node>;
    update?: SlotUpdate;
  }
  const root: Node = { children: new Map() };
  return (entry) => {
    let node = root;
    for (const value of [entry.available, entry.remaining, entry.capacity, entry.end, entry.start]) {
      const child = node.children.get(value) ?? { children: new Map() };
      node.children.set(value, child);
      node = child;
    }
    return (node.update ??= parseInput(slotUpdate, entry));
  };
}

/** After a recheck has timed out, pages go without for this long, so that a hanging provider does not slow them all. */
const RECHECK_PAUSE_MS = 5 * SECOND;

interface Source {
  fetchSlots(request: SlotRequest): Promise<unknown>;
}

/** One of the config's `slotProviders`: asks it about a day, and stores the answer. */
export class Provider {
  private readonly secrets: Secrets;
  private source?: Source;
  private rechecking = 0;
  private pausedUntil = 0;

  constructor(
    readonly config: SlotProviderConfig,
    private readonly records: Records,
    private readonly notifier: ChangeNotifier,
    private readonly platform: Pick<Platform, 'clock' | 'logger' | 'env'>,
  ) {
    this.secrets = new Secrets(platform.env);
  }

  /** Throws `SetupError` where a secret is missing. */
  connect(): Source {
    const { provider, url = '', headers, timeoutMs } = this.config;
    return (this.source ??= provider ?? new HttpProvider(url, this.secrets.readEach(headers), timeoutMs));
  }

  /** Says whether the provider answered. Where it did not, the last answer stands. */
  async pull(merchantIds: readonly string[], day: number, stop: AbortSignal): Promise<boolean> {
    return this.refresh(await this.read(merchantIds, day), day, this.config.timeoutMs, stop);
  }

  /** For a shopper who is waiting: it is left undone where the provider is slow, or is being asked too much already. */
  async recheck(merchantIds: readonly string[], dayNumbers: readonly number[]): Promise<void> {
    const { recheckAfterSeconds, recheckTimeoutMs, batchSize, concurrency } = this.config;
    if (performance.now() < this.pausedUntil) return;
    const now = this.records.clock();
    const isDue = (row: Day | undefined) =>
      Math.abs(now - (row?.pulled?.at ?? Infinity)) >= recheckAfterSeconds * SECOND;
    const reading = dayNumbers.map(async (day) => {
      const due = [...(await this.read(merchantIds, day))].filter(([, row]) => isDue(row));
      return [...batches(due, batchSize)].map((batch) => ({ day, asked: new Map(batch) }));
    });
    const tasks = (await Promise.all(reading)).flat();

    const deadline = performance.now() + recheckTimeoutMs;
    // Timers can fire a little early.
    const isLate = () => performance.now() > deadline - 2;
    const work = async () => {
      this.rechecking++;
      try {
        for (let task = tasks.shift(); task && !isLate(); task = tasks.shift()) {
          await this.refresh(task.asked, task.day, deadline - performance.now());
        }
      } finally {
        this.rechecking--;
      }
    };
    await Promise.all(Array.from({ length: Math.min(tasks.length, concurrency - this.rechecking) }, work));
    if (isLate()) this.pausedUntil = performance.now() + RECHECK_PAUSE_MS;
  }

  private async read(merchantIds: readonly string[], day: number): Promise<Map<string, Day | undefined>> {
    const rows = await this.records.getMany(dayTable(day), merchantIds);
    return new Map(merchantIds.map((id, index) => [id, rows[index]]));
  }

  private async refresh(
    asked: Map<string, Day | undefined>,
    day: number,
    timeoutMs: number,
    stop?: AbortSignal,
  ): Promise<boolean> {
    const { clock, logger } = this.platform;
    const warn = (problem: string, message: string) =>
      logger.warn({ provider: this.config.id, problem: this.secrets.hide(problem) }, message);
    const at = clock();
    let answer: Answer;
    try {
      const request = { merchantIds: [...asked.keys()], from: new Date(day * DAY), to: new Date((day + 1) * DAY) };
      const entries = await withTimeout(
        timeoutMs,
        async (signal) => this.connect().fetchSlots({ ...request, signal }),
        stop,
      );
      answer = readAnswer(entries, day, asked);
    } catch (error) {
      warn(messageOf(error), 'a slot provider gave no answer, and its last one stands');
      return false;
    }
    if (answer.problem)
      warn(answer.problem, "a slot provider gave a bad entry, and that merchant's last answer stands");
    await this.store(answer.days, day, at);
    return true;
  }

  /** `at` is when the question was put, so that a slow answer does not replace a later one. */
  private async store(answers: Answer['days'], day: number, at: number): Promise<void> {
    const key = KEYS.pulledAt(this.config.id);
    const work = async (transaction: Transaction) => {
      const rows = await dayTable(day).edit(transaction, answers.keys());
      const changed: string[] = [];
      for (const [id, slots] of answers) {
        const row = dayIn(rows, id);
        if (row.pulled && row.pulled.at > at && !isAhead(row.pulled.at, transaction.now)) continue;
        if (row.pulled?.slots !== slots) changed.push(id);
        row.pulled = { slots, at };
      }
      transaction.write({ op: 'set', key, value: String(at), ttlMs: 30 * DAY });
      return changed;
    };
    // A lock of the batch's own. One for all would make every pull of every worker queue up behind a single lost race.
    const ids = await this.records.transact(work, `slots:${day}:${shortDigest(JSON.stringify([...answers.keys()]))}`);
    // Subscribers follow the present alone.
    if (day === Math.floor(at / DAY)) this.notifier.announce('merchants', ids);
  }
}
