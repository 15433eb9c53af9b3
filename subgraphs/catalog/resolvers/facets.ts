import { InvalidInput } from '../../../platform/errors.ts';
import type { Context } from '../context.ts';
import type { Directory } from '../directory/Directory.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import { inDisplayOrder } from '../merchandising/facetOrder.ts';
import { facetOf } from '../model/facets.ts';
import { fold, splitWords, truncate } from '../model/text.ts';
import type { FacetCounts, ValueCount } from '../search/Counts.ts';

const MAX_MATCHING_LENGTH = 100;
/** Where counts are estimates, this many values that match are counted by themselves. */
const MAX_RECOUNTED_VALUES = 250;
/** In units of work: to read a value's name, and the names that are compared for one. */
const NAME_WORK = { read: 3, compared: 2 };

/** Whether each word of the text starts a word of a name. In a script without spaces, it may stand anywhere. */
function matcherOf(text: string): (name: string) => boolean {
  const wordsIn = (some: string) => splitWords(fold(some).replace(/['’]/g, ''));
  const typed = wordsIn(truncate(text, MAX_MATCHING_LENGTH));
  const isSpaced = (word: string) => /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]/u.test(word);
  const parts = typed.map((word) => (isSpaced(word) ? ` ${word}` : word));
  return (name) => {
    const words = wordsIn(name);
    const spaced = ` ${words.join(' ')} ${words.join('')}`;
    return parts.every((part) => spaced.includes(part));
  };
}

/** The most frequent first. */
async function valuesMatching(text: string, facet: FacetCounts, directory: Directory, { names, budget }: Context) {
  const matches = matcherOf(text);
  async function byShownName(values: ValueCount[]) {
    await budget.pace(values.length * NAME_WORK.read);
    const shown = await Promise.all(values.map(async ({ id, name }) => name ?? (await names.facetValue.load(id))));
    return values.filter((_, i) => matches(shown[i] ?? ''));
  }
  const sampled = await byShownName(await facet.values(Infinity));
  if (!facet.recount) return sampled;
  // A sample misses rare values, and those are the ones that a shopper types.
  const known = await directory.facetValuesOf(facet.code);
  await budget.pace(Math.ceil(known.length / NAME_WORK.compared));
  const ids = new Set([...sampled.map(({ id }) => id), ...known.flatMap(([id, name]) => (matches(name) ? id : []))]);
  const recounted = await byShownName(await facet.recount([...ids].slice(0, MAX_RECOUNTED_VALUES)));
  const values = new Map([...sampled, ...recounted].map((value) => [value.id, value]));
  return [...values.values()].sort((a, b) => b.count - a.count);
}

export const facetResolvers = (directory: Directory) =>
  ({
    FacetCounts: {
      name: async ({ code, name }, _, { names }) => name ?? (await names.facet.load(code)) ?? code,
      async values(facet, { first, matching }, context) {
        if (first < 0) throw new InvalidInput('first', `first must not be negative, and is ${first}.`);
        // An explicit null is not replaced by the schema's default.
        const limit = Number.isInteger(first) ? first : 20;
        const values = await (matching?.trim()
          ? valuesMatching(matching, facet, directory, context)
          : facet.values(limit));
        const shown = inDisplayOrder(values.slice(0, limit));
        return shown.map(({ id, name, count, selected }) => ({ facetValue: { id, name }, count, selected }));
      },
    },

    FacetValue: {
      facet: ({ id }) => facetOf(id),
      name: async ({ id, name }, _, { names }) =>
        name ?? (await names.facetValue.load(id)) ?? id.slice(facetOf(id).length + 1),
    },
  }) satisfies Resolvers;
