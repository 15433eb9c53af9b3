import DataLoader from 'dataloader';
import { batches } from '../../../platform/async/batches.ts';
import type { Filter, Position } from '../engine/SearchEngine.ts';
import { englishTokensOf } from '../model/analysis.ts';
import { categorySlugOf } from '../model/categories.ts';
import { facetOf } from '../model/facets.ts';
import { Identities, identityOf } from '../model/identity.ts';
import { priceRangeOf, pricesIn, type Rates, variantAt } from '../model/prices.ts';
import type { ProductRecord, VariantRecord } from '../model/ProductRecord.ts';
import { tag } from '../model/SearchDocument.ts';
import { slugify, splitWords } from '../model/text.ts';
import { parseTerm } from '../terms/ranking.ts';
import { type Found, offerOf } from './LiveProducts.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import { narrowed, type Search, type SearchScope, type SearchView } from './Search.ts';

type Listing = Pick<Found, 'record' | 'offer'>;

const TAGS_PER_SCAN = 500;
/** In units of work: to look up a tag, to work out a variant's identity, and to compare two products. */
const WORK = { tag: 20, identity: 10, comparison: 60 };
/** Related products are chosen among this many from each of a few scans. */
const RELATED_PER_SCAN = 25;
const NAME_WORDS_SCANNED = 3;
const SIMILARITY_WEIGHTS = { name: 4, categories: 4, brand: 1, facets: 1 };

type Features = Record<keyof typeof SIMILARITY_WEIGHTS, Set<string>>;

/** The share of all their members that two sets have in common. */
function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const shared = [...a].filter((member) => b.has(member)).length;
  return shared && shared / (a.size + b.size - shared);
}

function similarity(a: Features, b: Features): number {
  const kinds = ['name', 'categories', 'brand', 'facets'] as const;
  return kinds.reduce((sum, kind) => sum + SIMILARITY_WEIGHTS[kind] * overlap(a[kind], b[kind]), 0);
}

/** What one request's shopper could buy in the place of a product: the same thing elsewhere, or a similar one. */
export class Alternatives {
  /** By identity tag, so that a page of products takes one scan. */
  private readonly listings = new DataLoader<string, Listing[]>((tags) => this.listingsOf(tags));
  private search?: Promise<Search>;

  constructor(
    private readonly pager: Pager,
    private readonly scope: SearchScope & { rates: Rates; now: number },
  ) {}

  async offers(record: ProductRecord): Promise<Listing[]> {
    const { budget } = this.scope;
    budget.spend(record.variants.length * WORK.identity);
    const identities = new Identities(record);
    const listings = await Promise.all(identities.tags.map((one) => this.listings.load(one)));
    const others = [...new Set(listings.flat())].filter((listing) => listing.record.id !== record.id);
    await budget.pace(others.reduce((sum, { offer }) => sum + offer.variants().length, 0) * WORK.identity);

    const currency = this.scope.channel.currency ?? priceRangeOf(record.variants, this.scope).currencyCode;
    const distinct = new Map(others.map((listing) => [listing.record.id, listing]));
    return [...distinct.values()]
      .flatMap(({ record: other, offer: inStock }) => {
        const variants = inStock.variants().filter((variant) => identities.has(identityOf(other, variant)));
        return variants.length > 0
          ? { record: other, offer: offerOf(variants), ...this.lowestPrice(variants, currency) }
          : [];
      })
      .sort((a, b) => compare(a.unrated, b.unrated) || a.price - b.price || compare(a.record.id, b.record.id));
  }

  async related(record: ProductRecord): Promise<ProductRecord[]> {
    const features = this.featuresOf(record);
    const scans = await this.available(this.filtersLike(record, features), RELATED_PER_SCAN);
    const candidates = new Map(scans.map((found) => [found.record.id, found.record]));
    candidates.delete(record.id);
    await this.scope.budget.pace(
      [record, ...candidates.values()].reduce(
        (sum, one) => sum + WORK.comparison + one.variants.length * WORK.identity,
        0,
      ),
    );
    const identities = new Identities(record);
    return [...candidates.values()]
      .filter((other) => !other.variants.some((variant) => identities.has(identityOf(other, variant))))
      .map((other) => ({ other, score: similarity(features, this.featuresOf(other)) }))
      .sort((a, b) => b.score - a.score || compare(a.other.id, b.other.id))
      .map(({ other }) => other);
  }

  /** `unrated` is the currency of a price that cannot be had in the wanted one, and otherwise blank. */
  private lowestPrice(variants: VariantRecord[], currency: string): { price: number; unrated: string } {
    const { now, rates } = this.scope;
    const prices = pricesIn(
      variants.map((variant) => variantAt(variant, now)),
      currency,
      rates,
    );
    if (prices) return { price: Math.min(...prices), unrated: '' };
    const { min, currencyCode } = priceRangeOf(variants, this.scope);
    return { price: min, unrated: currencyCode };
  }

  private async listingsOf(tags: readonly string[]): Promise<Listing[][]> {
    const { budget } = this.scope;
    const all: Listing[][] = [];
    for (const batch of batches(tags, TAGS_PER_SCAN)) {
      await budget.pace(batch.length * WORK.tag);
      const byTag = new Map<string, Listing[]>(batch.map((one) => [one, []]));
      for (const listing of await this.available([{ tags: [[...batch]] }], Infinity)) {
        budget.spend(listing.record.variants.length * WORK.identity);
        for (const one of new Identities(listing.record).tags) byTag.get(one)?.push(listing);
      }
      all.push(...byTag.values());
    }
    return all;
  }

  private featuresOf(record: ProductRecord): Features {
    const values = this.scope.facets.ofProduct(record).map(({ id }) => id);
    const brandWords = new Set(englishTokensOf([record.brand]));
    const leaves = record.categories.flatMap((path) => path.slice(-1).map(slugify));
    return {
      name: new Set(englishTokensOf([record.name]).filter((token) => !brandWords.has(token))),
      categories: new Set([...leaves, ...values.flatMap((id) => categorySlugOf(id) ?? [])]),
      brand: new Set(values.filter((id) => facetOf(id) === 'brand')),
      facets: new Set(values),
    };
  }

  /** A large category has more products than a scan reads, so some scans keep to a word of the name or to the brand. */
  private filtersLike({ name }: ProductRecord, { categories, brand }: Features): Partial<Filter>[] {
    const tags = categories.size > 0 ? [[...categories].map((slug) => tag('category', slug))] : [];
    const words = splitWords(name).filter((word) => /\p{L}{3}|[^\p{sc=Latin}\d]/u.test(word));
    const byWord = words.slice(-NAME_WORDS_SCANNED).map((word) => ({ tags, term: parseTerm(word) }));
    if (categories.size === 0) return byWord;
    // The last word of a name says what the thing is, also in a store that has other categories.
    const elsewhere = byWord.slice(-1).map(({ term }) => ({ term }));
    return [...byWord, ...elsewhere, ...(brand.size > 0 ? [{ tags, facetValues: [[...brand]] }] : []), { tags }];
  }

  /** Up to `limit` products for each of the filters. */
  private async available(filters: Partial<Filter>[], limit: number): Promise<Found[]> {
    const { pager } = this;
    const search = await (this.search ??= planSearch(this.scope, {}));
    return pager.onFreshSnapshot(search, pager.clock(), async (view) =>
      (await Promise.all(filters.map((filter) => this.collect(view, filter, limit)))).flat(),
    );
  }

  /** It does not settle for fewer when the budget is low, since the cheapest offer might be among the rest. */
  private async collect(view: SearchView, filter: Partial<Filter>, limit: number): Promise<Found[]> {
    const all: Found[] = [];
    let from: Position | undefined;
    do {
      const { found, stoppedAt } = await this.pager.collect(narrowed(view, filter), {
        from,
        limit: limit - all.length,
      });
      all.push(...found);
      from = stoppedAt;
    } while (from);
    return all;
  }
}

const compare = (a: string, b: string) => Number(a > b) - Number(a < b);
