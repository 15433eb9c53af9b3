import type { Directory } from '../directory/Directory.ts';
import type { Collection } from '../directory/CollectionTree.ts';
import type { Filter, SearchEngine } from '../engine/SearchEngine.ts';
import type { QuerySuggestArgs, QuerySuggestionsArgs, SearchInput } from '../generated/schema.ts';
import { analyse, wordsOf } from '../model/analysis.ts';
import { facetOf } from '../model/facets.ts';
import { tag } from '../model/SearchDocument.ts';
import { ProductText } from '../model/ProductText.ts';
import { allOf, type Term } from '../model/Term.ts';
import { fold, splitWords, truncate } from '../model/text.ts';
import { parseTerm } from '../terms/ranking.ts';
import { listLength } from './failures.ts';
import { merchantsMatching } from './merchants.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import { firstMoment, narrowed, type SearchScope, type SearchView } from './Search.ts';

const MAX_SUGGESTIONS = 50;
const MAX_TYPED_LENGTH = 500;
/** Completions are taken from this many of the most prominent products that have one. */
const PRODUCTS_READ = 200;

/** Runs `work` on the products that meet the input's filters, the most popular first. */
async function withFilters<T>(
  pager: Pager,
  scope: SearchScope,
  input: SearchInput,
  work: (view: SearchView) => Promise<T>,
): Promise<T> {
  const search = await planSearch(scope, { ...input, term: null, query: null, sort: 'POPULARITY' });
  return pager.onFreshSnapshot(search, firstMoment(search, input.availableAt, pager.clock()), work);
}

/**
 * Completes the last word from the names and brands of the products that the words before it find: in the request's
 * language, or in every one where it has none.
 */
export async function suggest(pager: Pager, scope: SearchScope, args: QuerySuggestArgs): Promise<string[]> {
  const { channel } = scope;
  const first = listLength(args.first, { usual: 10, max: MAX_SUGGESTIONS });
  const text = truncate(args.term.trim(), MAX_TYPED_LENGTH).normalize('NFC').toLowerCase();
  const typed = splitWords(text);
  const last = typed.pop() ?? '';
  const [prefix] = /^\d/.test(last) ? [fold(last)] : wordsOf([analyse([last])]);
  if (prefix === undefined) return [];
  const lead = text.slice(0, text.lastIndexOf(last));
  // "T-sh" is the start of one word, and "t-short" would be none.
  const joined = /[\p{L}\d]-$/u.test(lead) ? fold(`${typed.at(-1) ?? ''}-`) : '';

  const { input, storeIds, availableOnly } = args;
  const filters = {
    ...input,
    storeIds: input?.storeIds?.length ? input.storeIds : storeIds,
    availableOnly: availableOnly !== false && input?.availableOnly !== false,
  };
  const before = parseTerm(typed.join(' '));
  // A number is not among the `words`.
  const started = { fields: ['words', 'name'], tokens: [prefix], prefix: true } as const;
  const term = { where: allOf(before ? [started, before.where] : [started]), scores: [] };
  const { found } = await withFilters(pager, scope, filters, (view) =>
    pager.collect(narrowed(view, { term }), { limit: PRODUCTS_READ, recheck: false }),
  );

  const counts = new Map<string, number>();
  for (const { record } of found) {
    const texts =
      channel.language === undefined ? ProductText.all(record) : [ProductText.in(record, channel.fallbacks)];
    const names = [record.brand, ...texts.map(({ name }) => name)].join(' ');
    for (const word of new Set(splitWords(names.normalize('NFC').toLowerCase()))) {
      const isCompletion = fold(word).startsWith(prefix) && (!joined || fold(names).includes(joined + fold(word)));
      if (isCompletion && !typed.includes(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  const ranked = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  return ranked.slice(0, first).map(([word]) => lead + word);
}

const MAX_NAMES = 20;
/** Of each kind, so many matching names are checked for a product. */
const NAMES_CHECKED = 100;
const MAX_NAME_STARTS = 8;
const WORK_PER_NAME = 3;

export interface Candidate {
  id: string;
  name: string;
}

/** The categories, brands and merchants whose names a term may be the start of. */
export class NameSuggestions {
  private readonly starts: string[];
  private readonly first: number;
  private readonly input: SearchInput;

  constructor(
    private readonly deps: { pager: Pager; engine: SearchEngine; directory: Directory },
    private readonly scope: SearchScope,
    { term, first, input }: QuerySuggestionsArgs,
  ) {
    this.starts = wordsOf([analyse([truncate(term, MAX_TYPED_LENGTH)])]).slice(0, MAX_NAME_STARTS);
    this.first = listLength(first, { usual: 5, max: MAX_NAMES });
    this.input = input ?? {};
  }

  categories(): Promise<Collection[]> {
    return this.choose(
      () => this.scope.collections.inUse((tree) => tree.all()),
      ({ rule }) => rule,
    );
  }

  brands(): Promise<Candidate[]> {
    const list = async (view: SearchView) => {
      const { facets } = await view.partitions.tally(
        view.anchor.snapshot,
        { ...view.filter, term: this.term },
        { facets: true },
      );
      const ids = Array.from(facets, ([id]) => id).filter((id) => facetOf(id) === 'brand');
      const names = await this.deps.directory.facetNames('facetValue', ids, this.scope.channel);
      return ids.map((id, i) => ({ id, name: names[i] ?? '' }));
    };
    return this.choose(list, ({ id }) => ({ facetValues: [[id]] }));
  }

  merchants(): Promise<Candidate[]> {
    return this.choose(
      () => merchantsMatching(this.deps, this.scope, this.term, NAMES_CHECKED),
      ({ id }) => ({ tags: [[tag('merchant', id)]] }),
    );
  }

  private get term(): Term {
    return {
      where: allOf(this.starts.map((start) => ({ fields: ['words'], tokens: [start], prefix: true }))),
      scores: [],
    };
  }

  /** The best of the listed whose name fits, and that have a product. */
  private async choose<One extends Candidate>(
    list: (view: SearchView) => Promise<One[]>,
    productsOf: (one: One) => Partial<Filter>,
  ): Promise<One[]> {
    const { pager } = this.deps;
    const [start] = this.starts;
    if (start === undefined) return [];
    return withFilters(pager, this.scope, this.input, async (view) => {
      const listed = await list(view);
      await this.scope.budget.pace(listed.length * WORK_PER_NAME);
      const isLater = ({ name }: One) => Number(!fold(name).startsWith(start));
      const fitting = listed
        .filter(({ name }) => this.fits(name))
        .sort((a, b) => isLater(a) - isLater(b) || a.name.length - b.name.length || (a.id < b.id ? -1 : 1));
      const chosen: One[] = [];
      for (const one of fitting.slice(0, NAMES_CHECKED)) {
        if (chosen.length === this.first) break;
        const { found } = await pager.collect(narrowed(view, productsOf(one)), { limit: 1, recheck: false });
        if (found.length > 0) chosen.push(one);
      }
      return chosen;
    });
  }

  private fits(name: string): boolean {
    const words = wordsOf([analyse([name])]);
    return this.starts.every((start) => words.some((word) => word.startsWith(start)));
  }
}
