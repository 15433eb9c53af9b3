import type { CursorSearchInput, SearchSort } from '../generated/schema.ts';
import type { Cursor } from './Cursors.ts';
import { BadPageSize, CursorExpired, MAX_PAGE_SIZE } from './failures.ts';
import { type Found, offerOf } from './LiveProducts.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import type { SearchScope, SearchView } from './Search.ts';

const DEFAULT_TAKE = 100;

export interface CursorPage {
  items: Found[];
  nextCursor: string | null;
  totalItems(): Promise<number>;
}

/** The pager as Vendure's deep-pagination plugin presents it. */
export async function cursorSearch(pager: Pager, scope: SearchScope, input: CursorSearchInput): Promise<CursorPage> {
  const take = Math.min(input.take || DEFAULT_TAKE, MAX_PAGE_SIZE);
  if (take < 0) throw new BadPageSize('take', take, 1);
  const grouped = input.groupByProduct ?? true;
  const asked = { ...input, sort: sortOf(input), availableOnly: input.availableOnly ?? false };
  const planned = await planSearch(scope, asked, input.facetValueOperator ?? 'OR');
  const search = grouped ? planned : { ...planned, hash: `${planned.hash}v` };

  const cursor = input.cursor ? pager.cursors.read(search.hash, input.cursor) : undefined;
  const read = (view: SearchView) => readPage(pager, view, { take, grouped, cursor });
  if (!cursor) return pager.onFreshSnapshot(search, pager.clock(), read);
  try {
    return await pager.onCursorSnapshot(search, cursor, read);
  } catch (error) {
    if (!(error instanceof CursorExpired)) throw error;
    return pager.onCursorSnapshot(search, { ...cursor, anchor: undefined }, read);
  }
}

function sortOf({ sort }: CursorSearchInput): SearchSort {
  if (sort?.name) return `NAME_${sort.name}`;
  return sort?.price ? `PRICE_${sort.price}` : 'RELEVANCE';
}

async function readPage(
  pager: Pager,
  view: SearchView,
  { take, grouped, cursor }: { take: number; grouped: boolean; cursor?: Cursor },
): Promise<CursorPage> {
  const { found, stoppedAt } = await pager.collect(view, { from: cursor?.position, limit: take + 1 });
  const all = grouped ? found : [...(await restOfProduct(pager, view, cursor)), ...found].flatMap(byVariant);
  const last = all[take - 1];
  const following = all[take];
  const position = following ? last?.position : stoppedAt;
  const variant = following && following.record === last?.record ? last.offer.variants()[0]?.number : undefined;
  return {
    items: all.slice(0, take),
    nextCursor: position
      ? pager.cursors.write(view.search.hash, { position, variant, at: view.at, anchor: view.anchor })
      : null,
    async totalItems() {
      const { products, variants } = await pager.counts(view, found.length).totals();
      return grouped ? products : variants;
    },
  };
}

/** By number, which unlike a variant's place in its product never changes. */
function byVariant(found: Found): Found[] {
  return found.offer
    .variants()
    .toSorted((a, b) => a.number - b.number)
    .map((variant) => ({ ...found, offer: offerOf([variant]) }));
}

/** What the page before had no room for. */
async function restOfProduct(pager: Pager, view: SearchView, cursor?: Cursor): Promise<Found[]> {
  if (cursor?.variant === undefined) return [];
  const { position, variant } = cursor;
  const [record] = await pager.products.read([position[2]], view.search.budget);
  if (!record) return [];
  const rest = pager.products
    .matchedVariants(record, view)
    ?.variants()
    .filter(({ number }) => number > variant);
  return rest?.length ? [{ record, position, offer: offerOf(rest) }] : [];
}
