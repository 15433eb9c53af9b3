import { parseStored } from '../../../../platform/json.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import { WorkBudget } from '../../../../platform/subgraph/WorkBudget.ts';
import type { Offers } from '../../model/SearchDocument.ts';
import {
  addToTally,
  concernsVariants,
  emptyTally,
  isInRange,
  isOnSale,
  meetsFilter,
  originOf,
  scaleTally,
} from '../matching.ts';
import { EXACT_COUNT_LIMIT, type Filter, type Tally, type Wanted } from '../SearchEngine.ts';
import type { History } from './History.ts';
import type { Matches } from './Matches.ts';
import { IS_VISIBLE, parsePlace } from './schema.ts';

const BATCH = 1000;
/** In units of work: a candidate that SQL looks at, one that is parsed and judged, and the characters parsed for a unit. */
const WORK = { examined: 2, judged: 3, characters: 60 };
/** A sample ends with this many available products, or with this many candidates. */
const SAMPLE = { available: 2000, candidates: 50_000 };

type Counted = [product: number, merchant: number, offers: string, place: string | null];

/** Counts by reading the candidates in a scattered order, so that wherever it stops it holds a fair sample. */
export class Tallier {
  private readonly documents;

  constructor(
    database: Database,
    private readonly history: History,
    private readonly matches: Matches,
  ) {
    this.documents = database
      .prepare<{ rows: string; kind: string; version: number; min: number; max: number }, Counted>(
        `SELECT product_number, merchant_number, offers, place FROM json_each(:rows) c CROSS JOIN documents d ON d.row = c.value
         WHERE kind = :kind AND ${IS_VISIBLE} AND highest_price >= :min AND lowest_price <= :max`,
      )
      .raw();
  }

  async tally(snapshot: string, filter: Filter, wanted: Wanted, budget = new WorkBudget()): Promise<Tally> {
    const tally = await this.sample(snapshot, filter, wanted, budget);

    if (tally.exact || !tally.prices) return tally;
    // A sample misses the extremes, but it leaves few products beyond its own.
    const { min = 0, max = Number.MAX_SAFE_INTEGER } = filter.price ?? {};
    const beyond = async (price: { min: number; max: number }) =>
      price.min <= price.max
        ? (await this.tally(snapshot, { ...filter, price }, { prices: true }, budget)).prices
        : undefined;
    const below = await beyond({ min, max: tally.prices.min - 1 });
    const above = await beyond({ min: tally.prices.max + 1, max });
    return { ...tally, prices: { min: (below ?? tally.prices).min, max: (above ?? tally.prices).max } };
  }

  private async sample(snapshot: string, filter: Filter, wanted: Wanted, budget: WorkBudget): Promise<Tally> {
    this.history.use(snapshot);
    const { kind = 'product' } = filter;
    const rows = await this.matches.list(snapshot, filter, budget);
    const tally = emptyTally();
    const stride = scatteringStride(rows.length);
    let [examined, matched, index] = [0, 0, 0];
    while (examined < rows.length) {
      const size = Math.min(BATCH, rows.length - examined);
      const batch = Uint32Array.from(
        { length: size },
        () => rows[(index = (index + stride) % rows.length)] ?? 0,
      ).sort();
      // The columns know only the main list.
      const { min = 0, max = Infinity } = (filter.priceList === undefined ? filter.price : undefined) ?? {};
      const version = this.history.use(snapshot);
      const found = this.documents.all({ rows: `[${batch.join()}]`, kind, version, min, max });
      for (const document of found) if (count(document, filter, wanted, tally)) matched++;
      examined += size;
      const characters = found.reduce((sum, [, , offers]) => sum + offers.length, 0);
      await budget.afterStep(
        size * WORK.examined + found.length * WORK.judged + Math.ceil(characters / WORK.characters),
      );
      if (examined === rows.length) break;

      const surelyMany = matched >= SAMPLE.available && (matched / examined) * rows.length > 2 * EXACT_COUNT_LIMIT;
      const enough = tally.products >= SAMPLE.available || examined >= SAMPLE.candidates;
      if (surelyMany && enough) return scaleTally(tally, rows.length / examined);
      // A count can say that it is an estimate, and a range of prices cannot.
      if (budget.isLow && !wanted.prices) return { ...scaleTally(tally, rows.length / examined), cutShort: true };
    }
    return tally;
  }
}

/** Adds a document to the tally, and says whether it matches before the flags are looked at. */
function count([product, merchant, text, place]: Counted, filter: Filter, wanted: Wanted, tally: Tally): boolean {
  if (originOf(filter) && !isInRange(parsePlace(place), filter)) return false;
  const { flags } = filter;
  const onSale = !flags || isOnSale(flags, product, merchant);
  if (!onSale && !concernsVariants(filter)) return true;
  const offers = parseStored<Offers>(text);
  const matching = offers.variants.filter((variant) => meetsFilter(offers, variant, filter));
  const variants = onSale ? matching.filter(({ number }) => !flags?.soldOutVariants.has(number)) : [];
  if (variants.length > 0) addToTally(tally, offers, variants, filter, wanted);
  return matching.length > 0;
}

/** A stride of the golden ratio spreads evenly, and one that is coprime with the length visits every row once. */
function scatteringStride(length: number): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  let stride = Math.max(Math.round(length * 0.618034), 1);
  while (length > 1 && gcd(stride, length) !== 1) stride++;
  return stride;
}
