import { deflateRawSync } from 'node:zlib';
import { z } from 'zod';
import type { Flags as FlagsAnswer, FlagVersionsInput, Numbering, Unrestricted } from '../generated/schema.ts';
import { Unavailable } from '../../../platform/errors.ts';
import type { Jobs } from '../../../platform/jobs/Jobs.ts';
import type { Logger } from '../../../platform/logger.ts';
import type { Records } from '../../../platform/records/Records.ts';
import { type BitmapDelta, CHUNK_BYTES } from '../../../platform/state/Bitmap.ts';
import { MINUTE } from '../../../platform/time.ts';
import { endingAfter } from '../hours/openings.ts';
import type { WeekCache } from '../hours/WeekCache.ts';
import { type Head, readHead } from '../records/head.ts';
import type { Numbered } from '../records/LoggedTable.ts';
import { checkNumbering, numberingAfter } from '../registration/merchants.ts';
import { dayTable, storedDays } from '../slots/Day.ts';
import { productHours, slotRules } from '../slots/settings.ts';
import type { SlotPolicy } from '../slots/SlotPolicy.ts';
import { type Chunks, withBits } from './chunks.ts';
import { FreeFlags, type SlotQuery, TimeSlicer } from './FreeView.ts';
import { HoursFlags, Timetables } from './HoursFlags.ts';
import { Replicas } from './Replicas.ts';
import { BitmapBuilder, blockOf, MerchantCache, StoredBitmapMetrics, StoredBitmaps } from './SlotBitmaps.ts';
import { StockFlags } from './StockFlags.ts';

const PLAN = 'availability.planSlots';
const PREPARE = 'availability.prepareSlots';
const ATTEMPTS = 3;

/** Reads the flags for the catalog, and runs the jobs that keep the coming week's bitmaps stored. */
export class Flags {
  readonly stock: StockFlags;
  readonly metrics: StoredBitmapMetrics;
  private readonly free: FreeFlags;
  private readonly merchantCache: MerchantCache;
  private readonly replicas: Replicas;

  constructor(
    private readonly records: Records,
    weeks: WeekCache,
    slotPolicy: SlotPolicy,
    /** Whether any provider is asked again for a page. */
    private readonly rechecks: boolean,
    private readonly jobs: Jobs,
    logger: Logger,
  ) {
    this.merchantCache = new MerchantCache(records);
    this.replicas = new Replicas(records);
    const builder = new BitmapBuilder(records, weeks, this.merchantCache);
    const stored = new StoredBitmaps(records, builder);
    const askFor = (block: number) => jobs.enqueue(PREPARE, block, String(block));
    const hoursFlags = new HoursFlags(builder, stored, (slot) => {
      if (!stored.dueBlocks().includes(blockOf(slot))) return;
      askFor(blockOf(slot)).catch((err: unknown) => logger.warn({ err }, 'could not ask for slots to be stored'));
    });
    const timetables = new Timetables(hoursFlags, this.merchantCache, weeks);
    this.free = new FreeFlags(hoursFlags, {
      records,
      weeks,
      slotPolicy,
      timetables,
      replicas: this.replicas,
      slicer: new TimeSlicer(),
    });
    this.stock = new StockFlags(records, logger);
    this.metrics = new StoredBitmapMetrics(records, stored);

    jobs.handle(PLAN, async () => {
      for (const block of stored.dueBlocks()) await askFor(block);
      for (const table of [slotRules, productHours, ...(await storedDays(records)).map(dayTable)])
        await table.shortenLog(records);
    });
    jobs.handle(PREPARE, async (payload) => {
      const block = z.int().parse(payload);
      await stored.prepare(block);
      await this.metrics.notePrepared(block);
    });
  }

  start(): Promise<void> {
    return this.jobs.repeat(PLAN, 5 * MINUTE);
  }

  /**
   * All the flags of a slot query, of one epoch. While nothing has changed it takes one round of three reads, and a second
   * round for a range or where slots have more than opening hours.
   */
  async read(query: SlotQuery, known: FlagVersionsInput, currentHead: () => Promise<Head>): Promise<FlagsAnswer> {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const [head, found] = await Promise.all([currentHead(), this.stock.find(known)]);
      const { soldOutProducts, soldOutVariants } = found ?? (await this.stock.read(known));
      const closed = await this.free.read(query, head, known);
      // A wipe between the reads would pass off the new epoch's empty bitmaps as the old one's. They would come whole.
      const { epoch, issued } = soldOutProducts.whole || soldOutVariants.whole ? await readHead(this.records) : head;
      if (epoch !== head.epoch || epoch !== closed.epoch) continue;
      return {
        numbering: { epoch, issued },
        rechecks: this.rechecks && head.bookable,
        closedMerchants: encodeDelta(closed.merchants),
        closedProducts: closed.products && encodeDelta(closed.products),
        soldOutProducts: encodeDelta(soldOutProducts),
        soldOutVariants: encodeDelta(soldOutVariants),
      };
    }
    throw new Unavailable('The state store', new Error('It was wiped again and again during one read.'));
  }

  /** The head is read first, so every number that it covers was there for the later reads. */
  async unrestricted(expected: Numbering): Promise<Unrestricted> {
    const { rules, products } = this.replicas;
    const head = await readHead(this.records);
    checkNumbering(head, expected);
    const [tracked, { merchants }] = await Promise.all([
      this.stock.tracked(),
      this.merchantCache.read(),
      rules.sync(),
      products.sync(),
    ]);
    await numberingAfter(this.records, expected);

    const now = this.records.clock();
    const withHours = merchants.filter(({ schedule, closures }) => schedule ?? endingAfter(closures, now).length > 0);
    const limited = [...rules.rows.values()].filter(
      ({ capacity, providerId }) => (capacity ?? providerId) !== undefined,
    );
    const chunksOf = (rows: readonly Numbered[]) =>
      withBits(
        [],
        rows.map(({ number }) => number),
        () => false,
      );
    return {
      variants: encodeComplement(tracked.chunks, head.next.variant),
      products: encodeComplement(chunksOf([...products.rows.values()]), head.next.product),
      merchantHours: encodeComplement(chunksOf(withHours), head.next.merchant),
      merchantCapacities: encodeComplement(chunksOf(limited), head.next.merchant),
    };
  }
}

function encodeDelta({ version, whole, chunks }: BitmapDelta): FlagsAnswer['closedMerchants'] {
  const encoded = chunks.map(({ index, bytes }) => ({ index, base64: Buffer.from(bytes).toString('base64') }));
  return { version, whole, chunks: encoded };
}

/** The numbers below `size` whose bit is not set. */
function encodeComplement(chunks: Chunks, size: number): string {
  const bytes = new Uint8Array(Math.ceil(size / 8)).map((_, at) => {
    const belowSize = 0xff00 >>> Math.min(8, size - 8 * at);
    return ~(chunks[Math.floor(at / CHUNK_BYTES)]?.[at % CHUNK_BYTES] ?? 0) & belowSize;
  });
  return deflateRawSync(bytes).toString('base64');
}
