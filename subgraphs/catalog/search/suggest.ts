import { InvalidInput } from '../../../platform/errors.ts';
import type { QuerySuggestArgs } from '../generated/schema.ts';
import { wordsOf } from '../model/analysis.ts';
import { ProductText } from '../model/ProductText.ts';
import { allOf } from '../model/Term.ts';
import { fold, splitWords, truncate } from '../model/text.ts';
import { parseTerm } from '../terms/ranking.ts';
import type { Pager } from './Pager.ts';
import { planSearch } from './planSearch.ts';
import type { SearchScope } from './Search.ts';

const MAX_SUGGESTIONS = 50;
const MAX_TYPED_LENGTH = 500;
/** Completions are taken from this many of the most prominent products that have one. */
const PRODUCTS_READ = 200;

/**
 * Completes the last word from the names and brands of the products that the words before it find: in the request's
 * language, or in every one where it has none.
 */
export async function suggest(pager: Pager, scope: SearchScope, args: QuerySuggestArgs): Promise<string[]> {
  const { channel } = scope;
  const first = args.first ?? 10;
  if (first < 0 || first > MAX_SUGGESTIONS)
    throw new InvalidInput('first', `first must be from 0 to ${MAX_SUGGESTIONS}, not ${first}.`);
  const text = truncate(args.term.trim(), MAX_TYPED_LENGTH).normalize('NFC').toLowerCase();
  const typed = splitWords(text);
  const last = typed.pop() ?? '';
  const [prefix] = wordsOf([last]);
  if (prefix === undefined) return [];

  const planned = await planSearch(scope, {
    storeIds: args.storeIds,
    availableOnly: args.availableOnly,
    sort: 'POPULARITY',
  });
  const before = parseTerm(typed.join(' '));
  const started = { fields: ['words'], tokens: [prefix], prefix: true } as const;
  const term = { where: allOf(before ? [started, before.where] : [started]), scores: [] };
  const search = { ...planned, filter: { ...planned.filter, term } };
  const { found } = await pager.onFreshSnapshot(search, pager.clock(), (view) =>
    pager.collect(view, { limit: PRODUCTS_READ, recheck: false }),
  );

  const counts = new Map<string, number>();
  for (const { record } of found) {
    const texts =
      channel.language === undefined ? ProductText.all(record) : [ProductText.in(record, channel.fallbacks)];
    const names = [record.brand, ...texts.map(({ name }) => name)].join(' ');
    for (const word of new Set(splitWords(names.normalize('NFC').toLowerCase()))) {
      if (fold(word).startsWith(prefix) && !typed.includes(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
  }
  const ranked = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  return ranked.slice(0, first).map(([word]) => text.slice(0, text.lastIndexOf(last)) + word);
}
