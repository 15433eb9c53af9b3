import { LRUCache } from 'lru-cache';
import { digest } from '../../../platform/crypto.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { isWithin, SECOND } from '../../../platform/time.ts';
import type { Directory } from '../directory/Directory.ts';
import { EVERY_PRODUCT, hasMatch, priceChanges } from '../engine/reads.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Rates } from '../model/prices.ts';
import { PRICE_TAGS, tag } from '../model/SearchDocument.ts';
import { narrow, type SortBasis } from './Partitions.ts';
import type { Search, SearchView } from './Search.ts';

/** A price order depends on which variants match, so it is another order once a defined collection asks for other values. */
export function ruleOf({ order, filter, selection }: Search): string | undefined {
  if (order.key !== 'price' || filter.facetValues.length === selection.length) return undefined;
  return digest(JSON.stringify(filter.facetValues), 8);
}

/** Decides how the names and prices of a search are compared, from the languages and currencies that the catalog has. */
export class Comparison {
  readonly storedPrices: StoredPrices;

  constructor(
    engine: SearchEngine,
    private readonly directory: Directory,
    private readonly rates: Rates,
  ) {
    this.storedPrices = new StoredPrices(engine);
  }

  /** Nothing where the main names and the comparable prices will do. */
  async basisOf(search: Search, snapshot: string, now: number): Promise<SortBasis | undefined> {
    const { order, filter, channel, availableOnly } = search;
    if (filter.kind === 'merchant') return undefined;
    const { fallbacks, currency } = channel;
    const isByPrice = order.key === 'price';
    const basis: SortBasis = { rule: ruleOf(search) };
    if (isByPrice || filter.price || filter.reduced) basis.pricedAt = await this.storedPrices.pricedAt(snapshot, now);
    if (isByPrice && availableOnly && (await this.storedPrices.haveStockedKey(snapshot))) basis.inStock = true;
    if (order.key === 'prominence' && !order.ranked) basis.scoredIn = channel.id;
    const languages = order.key === 'name' ? await this.directory.knownLanguages(fallbacks) : [];
    if (languages.length > 0) basis.languages = languages;
    if (currency !== undefined && currency !== this.rates.currency) {
      const { main, further } = await this.directory.currencies.get();
      const isRated = this.rates.covers(currency);
      if (further.has(currency) || (main.has(currency) && (isRated || further.size > 0))) basis.priceList = currency;
      if (isRated) basis.factor = this.rates.factorTo(currency);
    }
    return Object.values(basis).some((value) => value !== undefined) ? basis : undefined;
  }

  /** The currency that the search's prices can be compared in. Throws `InvalidInput` where there is none. */
  async currencyOf(view: SearchView, field: string): Promise<string | undefined> {
    const { rates } = this;
    const { currency: wanted } = view.search.channel;
    const isRated = wanted !== undefined && rates.covers(wanted);
    const fits = (currency: string) => currency === wanted || (isRated && rates.covers(currency));

    const { main, further } = await this.directory.currencies.get();
    const known = [...new Set([...main, ...[...further].filter((currency) => currency === rates.currency)])];
    if (known.every(fits)) return wanted;
    const present = known.length === 1 && !view.anchor.basis?.priceList ? known : await this.currenciesIn(view, known);
    if (present.every(fits)) return wanted;
    // Bounds are given in the channel's currency. An order or a range may be in any that all the products share.
    if (field !== 'price' || wanted === undefined) {
      if (present.every((currency) => rates.covers(currency))) return rates.currency;
      if (present.length === 1) return present[0];
    }
    const unrated = [...new Set([...present, ...(wanted === undefined ? [] : [wanted])])].filter(
      (one) => !rates.covers(one),
    );
    const remedy = rates.currency ? `Add a rate to ${rates.currency} under "rates"` : 'Set "currency" and "rates"';
    throw new InvalidInput(
      field,
      `Prices cannot be compared: there is no rate for ${unrated.join(' or ')}. ${remedy} in the config, or search stores of one currency.`,
    );
  }

  /** Those that the matching products are priced in, before any rate. */
  private async currenciesIn(view: SearchView, known: string[]): Promise<string[]> {
    const { snapshot, basis } = view.anchor;
    const filter = { ...view.filter, price: undefined, flags: undefined };
    const lists = basis?.priceList === undefined ? [] : [basis.priceList];
    const listed = lists.map((list) => tag('priceList', list));
    const probes = [
      ...known.map((currency) => ({ currency, filter: narrow(filter, [tag('currency', currency)], listed) })),
      ...lists.map((currency) => ({ currency, filter: narrow(filter, listed, []) })),
    ];
    const found = await Promise.all(
      probes.map((probe) => hasMatch(view.searcher, snapshot, probe.filter, view.search.budget)),
    );
    return [...new Set(probes.filter((_, i) => found[i]).map(({ currency }) => currency))];
  }
}

/** How long a document may take from being made to being in a snapshot. */
const WRITE_DELAY = 15 * SECOND;
/** To take prices for outdated is slower and never wrong, and saves a look at each snapshot of the rewrite that follows. */
const OUTDATED_FOR = 30 * SECOND;

/** Tells how far the prices that a snapshot's documents were written with can be relied on. */
class StoredPrices {
  /** By snapshot. */
  private readonly nextChanges = new LRUCache<string, number>({ max: 100 });
  private currentAt = 0;
  private outdatedAt = -Infinity;
  private areStocked = false;

  constructor(private readonly engine: SearchEngine) {}

  /** A filter's `pricedAt`. Mostly there is none, and otherwise it is a whole second, so that searches share their work. */
  async pricedAt(snapshot: string, now: number): Promise<number | undefined> {
    if (!isWithin(this.outdatedAt, OUTDATED_FOR, now)) {
      if ((await this.nextChange(snapshot, now)) > now) {
        this.currentAt = now;
        return undefined;
      }
      this.outdatedAt = now;
    }
    return Math.floor(now / SECOND) * SECOND;
  }

  /** Whether every product has the sort key `stockedPrice`. After an upgrade, that takes a rewrite. */
  async haveStockedKey(snapshot: string): Promise<boolean> {
    const unstocked = { ...EVERY_PRODUCT, excludedTags: [PRICE_TAGS.stocked] };
    return (this.areStocked ||= !(await hasMatch(this.engine, snapshot, unstocked)));
  }

  private async nextChange(snapshot: string, now: number): Promise<number> {
    let next = this.nextChanges.get(snapshot);
    if (next === undefined) {
      // Before that lie only documents that have been replaced, and after a large sale they are many.
      const after = { id: '', at: Math.min(this.currentAt, now) - WRITE_DELAY };
      const [first] = await priceChanges(this.engine, snapshot, { after, limit: 1 });
      this.nextChanges.set(snapshot, (next = first?.at ?? Infinity));
    }
    return next;
  }
}
