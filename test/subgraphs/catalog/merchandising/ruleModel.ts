import { expect } from '@jest/globals';
import fc from 'fast-check';

const LISTS = ['pinned', 'boosted', 'buried', 'hidden'];

/** A search rule or none, for the property test of paging. Its dates are in seconds from when it is written. */
export const ruleAmong = (ids) =>
  fc.option(
    fc.record({
      places: fc.uniqueArray(fc.tuple(fc.constantFrom(...ids), fc.constantFrom('pinned', ...LISTS)), {
        selector: ([id]) => id,
        maxLength: 16,
        size: 'max',
      }),
      isForTerm: fc.boolean(),
      dates: fc.constantFrom({}, {}, { endsAt: 3 }, { startsAt: 3 }),
    }),
    { freq: 3 },
  );

const listed = (rule, list) => rule.places.filter(([, place]) => place === list).map(([id]) => id);

/** Replaces the one rule that the test has. */
export async function putRule(shop, storeId, rule, term) {
  await shop.write('deleteSearchRules', 'ids', 'ID', ['walk']);
  if (!rule) return;
  const input = {
    id: 'walk',
    terms: rule.isForTerm && term ? [term] : [],
    ...Object.fromEntries(LISTS.map((list) => [list, listed(rule, list).map((id) => `${storeId}:${id}`)])),
    ...Object.fromEntries(Object.entries(rule.dates).map(([date, s]) => [date, new Date(shop.now + s * 1000)])),
  };
  expect(await shop.write('upsertSearchRules', 'rules', 'SearchRuleInput', [input])).toMatchObject([{ id: 'walk' }]);
}

/** What a rule that has just been written does to a search. `added` are found without the term. */
export function effectOf(rule, { term, sort }) {
  const [pinned, boosted, buried, hidden] = LISTS.map((list) =>
    rule && !rule.dates.startsAt ? listed(rule, list) : [],
  );
  const added = term && rule?.isForTerm ? pinned : [];
  const tierOf = (id) => (pinned.includes(id) ? pinned.indexOf(id) - 100 : buried.includes(id) - boosted.includes(id));
  return {
    added,
    /** From the order of the term's matches and that of all products, both without the rule. */
    arrange(matches, all) {
      const found = (id) => !hidden.includes(id) && (matches.includes(id) || added.includes(id));
      if (sort !== 'RELEVANCE') return all.filter(found);
      return [...new Set([...matches, ...all])].filter(found).sort((a, b) => tierOf(a) - tierOf(b));
    },
  };
}
