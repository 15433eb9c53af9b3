import { InvalidInput } from '../../../platform/errors.ts';
import { type LocalTime, parseLocalTime, rangeOf } from '../../../platform/localTime.ts';
import { MAX_PLACES, MAX_RANGE } from '../../../platform/slots.ts';
import type { Caller } from '../../../platform/subgraph/Subgraph.ts';
import { DATE_TIME_RULE, MAX_LEAD, SLOT, slotOf } from '../../../platform/time.ts';
import type { WorkBudget } from '../../../platform/subgraph/WorkBudget.ts';
import type { CollectionView } from '../directory/CollectionView.ts';
import type { FieldDirectory } from '../directory/FieldDirectory.ts';
import type { Filter, Hit, Order } from '../engine/SearchEngine.ts';
import type { SearchInput } from '../generated/schema.ts';
import type { RuleContext } from '../merchandising/SearchRules.ts';
import type { ChannelView } from '../model/ChannelView.ts';
import type { FacetScheme } from '../model/facets.ts';
import type { Explanation } from '../terms/explain.ts';
import type { TermReading, TermText } from '../terms/TermReading.ts';
import type { Partitions, Searcher, SortBasis } from './Partitions.ts';

/** The time range and the party size that a search asks for. */
interface SlotRequest {
  /** With `local`, each merchant has one slot in it. */
  range?: { from: number; to: number; local?: LocalTime };
  quantity?: number;
  /** False for "as soon as possible", which is held to no lead time. */
  namesTime: boolean;
}

/** Throws `InvalidInput`. Whether the range is still to come is asked only of a first page. */
export function readSlotRequest(
  input: Pick<SearchInput, 'availableAt' | 'availableBetween' | 'availableAtLocal' | 'quantity'>,
): SlotRequest {
  const { availableAt, availableBetween, quantity } = input;
  if (quantity != null && (quantity < 1 || quantity > MAX_PLACES))
    throw new InvalidInput('quantity', `quantity must be from 1 to ${MAX_PLACES}, not ${quantity}.`);
  const party = quantity != null && quantity > 1 ? { quantity } : {};
  const local = parseLocalTime(input.availableAtLocal, 'availableAtLocal');
  if (local && (availableAt ?? availableBetween))
    throw new InvalidInput('availableAtLocal', 'Give only one of availableAt, availableBetween and availableAtLocal.');
  if (local) return { ...party, range: { ...rangeOf(local), local }, namesTime: true };
  if (!availableBetween) return { ...party, namesTime: availableAt != null };

  const refuse = (message: string) => new InvalidInput('availableBetween', message);
  if (availableAt != null) throw refuse('Give availableAt or availableBetween, not both.');
  const from = availableBetween.from.getTime();
  const to = availableBetween.to.getTime();
  if (Number.isNaN(from + to)) throw refuse(`availableBetween: from and to ${DATE_TIME_RULE}.`);
  if (to <= from) throw refuse('availableBetween.to must be after availableBetween.from.');
  if (to - from > MAX_RANGE) throw refuse('availableBetween may span 7 days at most.');
  return { ...party, range: { from, to }, namesTime: true };
}
export type Refine = (search: Search) => Search;

/** Who is searching, and what their request can see. */
export interface SearchScope {
  caller: Caller;
  budget: WorkBudget;
  channel: ChannelView;
  collections: CollectionView;
  facets: FacetScheme;
  fields: FieldDirectory;
}

/** What is asked for, whichever page of it. */
export interface Search extends SlotRequest {
  requestId: string;
  client: string;
  budget: WorkBudget;
  channel: ChannelView;
  /** With the channel's stores and the collection's rule as they are now. Without flags: they belong to a request. */
  filter: Filter;
  /** The term as it was typed. Until a view is opened, the filter has its words as they stand, with no scores. */
  text?: TermText;
  /** Given where an earlier page has read the term, and in a view. */
  reading?: TermReading;
  /** Given in a view, with `fit`, which takes a score to a figure from 0 to 1. */
  explanation?: Explanation;
  fit?: (score: number) => number;
  /** Those of the filter's groups of facet values that the shopper chose. */
  selection: string[][];
  /** Those that the input names. */
  storeIds: ReadonlySet<string>;
  order: Order;
  availableOnly: boolean;
  /** For a first page: see `planFields`. */
  checkFields?: () => Promise<void>;
  /** The same for inputs that differ only in the order or spelling of their parts. */
  hash: string;
  /** What the search rules are matched against. */
  subject: Pick<RuleContext, 'texts' | 'collectionIds'>;
  /** Stands between the pager and the engine, to give an order of its own. */
  through?: (engine: Searcher) => Searcher;
  /** With `through`: the one of the filter's groups of tags that stands for the term. */
  listed?: readonly string[];
}

/** What keeps a search's pages on one snapshot. */
export interface Anchor {
  snapshot: string;
  /** Of the numbers in the snapshot. Empty where the search reads no flags. */
  generation: string;
  takenAt: number;
  basis?: SortBasis;
  reading?: TermReading;
  /** What lead times count from, where the search names a time. */
  askedAt?: number;
}

/** A search for the length of one request: the order of its snapshot, and the flags as they are now. */
export interface SearchView {
  search: Search;
  anchor: Anchor;
  at: number;
  /** The search's, with the flags. It is replaced when a provider has been asked again. */
  filter: Filter;
  partitions: Partitions;
  /** The partitions under the search rules. */
  searcher: Searcher;
  /** Given where providers are asked again: the merchants that this request has asked about. */
  recheck?: { asked: Set<string> };
}

/** The same view, of the products that also meet these conditions. A term takes the place of the view's own. */
export function narrowed(view: SearchView, { tags = [], facetValues = [], term }: Partial<Filter>): SearchView {
  const { filter } = view;
  const both = { tags: [...filter.tags, ...tags], facetValues: [...filter.facetValues, ...facetValues] };
  return { ...view, filter: { ...filter, ...both, term: term ?? filter.term } };
}

/** A moment just past is accepted, since a client's "now" has always passed when it arrives. */
export const isSearchable = (at: number, now: number): boolean => at >= now - SLOT && at <= now + MAX_LEAD;

/** The moment that a new search is judged at. */
export function firstMoment({ range }: SlotRequest, asked: Date | null | undefined, now: number): number {
  if (range) {
    if (range.to > now && range.to <= now + MAX_LEAD) return Math.max(range.from, now);
    if (range.local) throw new InvalidInput('availableAtLocal', 'availableAtLocal must be from now to 365 days ahead.');
    throw new InvalidInput('availableBetween', 'availableBetween must end from now to 366 days ahead.');
  }
  const at = asked?.getTime() ?? now;
  if (Number.isNaN(at)) throw new InvalidInput('availableAt', `availableAt ${DATE_TIME_RULE}.`);
  if (!isSearchable(at, now)) {
    throw new InvalidInput('availableAt', 'availableAt must be from now to 366 days ahead.');
  }
  return at;
}

/** Whether a later page asks for another time than its first page did. A client's fresh "now" does not count. */
export function isAnotherMoment(asked: Date | null | undefined, first: number, now: number): boolean {
  const at = asked?.getTime() ?? first;
  return slotOf(at) !== slotOf(first) && Math.max(at, first) > now + SLOT;
}

export type Positioned = Pick<Hit, 'position' | 'distance'>;

/** One kind of record, as the pager needs it. */
export interface LiveRecords<Stored, Item extends Positioned> {
  /** The live records. Null for one that is gone. */
  read(ids: readonly string[], budget: WorkBudget): Promise<(Stored | null)[]>;
  /** Nothing for a record that may not be shown now. */
  judge(record: Stored, hit: Hit, view: SearchView): Item | undefined;
  merchantOf(record: Stored): string;
}
