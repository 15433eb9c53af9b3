import { z } from 'zod';
import { foreignId, instant } from '../input.ts';
import { atMost, code, distinctList, MAX_CHANNELS, withoutRepeats } from './catalogConfig.ts';

export const MAX_SEARCH_RULES = 2000;
export const MAX_SYNONYMS = 10_000;
const MAX_PHRASES = 100;
/** A search looks for no more alternatives to one word. */
const MAX_SYNONYM_PHRASES = 20;
const MAX_PHRASE_LENGTH = 100;
const MAX_PRODUCTS_IN_LIST = 500;
/** All rules may apply to one search, and a search server takes 65,536 values in a filter. */
const MAX_PRODUCTS_IN_RULES = 50_000;
const MAX_LAID_OUT_FACETS = 200;

const listOf = (item: z.ZodType<string, string>, max: number) =>
  z
    .array(item, 'must be a list')
    .max(...atMost(max))
    .transform(withoutRepeats)
    .default([]);

const phrase = z
  .string()
  .trim()
  .max(MAX_PHRASE_LENGTH, `must be ${MAX_PHRASE_LENGTH} characters at most`)
  .regex(/[\p{L}\p{N}]/u, 'must hold a letter or a digit');
const productIds = listOf(
  foreignId(400).regex(/^[^:]+:./, "must be a product's id, such as my-store:blue-shirt"),
  MAX_PRODUCTS_IN_LIST,
);
const facetCodes = listOf(
  foreignId(100).regex(/^[^:\s\p{Lu}]+$/u, "must be a facet's code, such as color or shoe-size"),
  MAX_LAID_OUT_FACETS,
);
const moment = instant.transform((at) => new Date(at).toISOString()).optional();

const scope = z.strictObject({
  id: code.describe('Names it for good.'),
  channelIds: listOf(code, MAX_CHANNELS).describe('Where it applies. Without any, in every channel.'),
  startsAt: moment.describe('When it begins to apply, such as `2030-11-29T00:00:00-05:00`.'),
  endsAt: moment.describe('When it no longer applies.'),
});
export type Scope = z.output<typeof scope>;

const endsAfterStart = [
  ({ startsAt, endsAt }: Scope) => !startsAt || !endsAt || startsAt < endsAt,
  { path: ['endsAt'], error: 'must be after startsAt' },
] satisfies [unknown, z.core.$ZodCustomParams];

export const synonymDefinition = scope
  .extend({
    terms: listOf(phrase, MAX_SYNONYM_PHRASES).describe(
      'Words or phrases that find each other, unless `alsoFind` is given.',
    ),
    alsoFind: listOf(phrase, MAX_SYNONYM_PHRASES).describe(
      'Makes it one-way: each of `terms` also finds these, and not the other way round.',
    ),
  })
  .refine(...endsAfterStart)
  .refine(({ terms, alsoFind }) => terms.length >= (alsoFind.length > 0 ? 1 : 2), {
    path: ['terms'],
    error: 'must hold two terms, or one if there is alsoFind',
  });
export type SynonymDefinition = z.output<typeof synonymDefinition>;

export const PRODUCT_LISTS = ['pinned', 'boosted', 'buried', 'hidden'] as const;

export const searchRuleDefinition = scope
  .extend({
    terms: listOf(phrase, MAX_PHRASES).describe(
      'It applies to a search for one of these. Without any, whatever is searched for.',
    ),
    match: z
      .enum(['EXACT', 'CONTAINS'])
      .default('EXACT')
      .describe("With `CONTAINS`, the shopper's term may have further words."),
    collectionIds: listOf(foreignId(2000), MAX_PHRASES).describe(
      'It applies to a search in one of these collections. Without any, wherever the search is.',
    ),
    pinned: productIds.describe('Products that come first, in this order.'),
    boosted: productIds.describe('Products that come before the other matches.'),
    buried: productIds.describe('Products that come after the other matches.'),
    hidden: productIds.describe('Products that are left out, of totals and facets too.'),
  })
  .refine(...endsAfterStart)
  .superRefine((rule, context) => {
    const lists = new Map<string, string>();
    for (const list of PRODUCT_LISTS) {
      for (const id of rule[list]) {
        const other = lists.get(id);
        if (other) context.addIssue({ code: 'custom', path: [list], message: `${id} is also ${other}` });
        lists.set(id, list);
      }
    }
  });
export type SearchRuleDefinition = z.output<typeof searchRuleDefinition>;

export const TOO_MANY_PRODUCTS = `all search rules together may name ${MAX_PRODUCTS_IN_RULES} products at most`;

export const nameFewEnough = (rules: readonly SearchRuleDefinition[]): boolean =>
  rules.reduce((sum, rule) => PRODUCT_LISTS.reduce((n, list) => n + rule[list].length, sum), 0) <=
  MAX_PRODUCTS_IN_RULES;

export const facetLayoutDefinition = z
  .strictObject({
    channelId: code.describe('That of `default` also serves the channels that have none.'),
    order: facetCodes.describe('The codes of the facets that come first, in this order.'),
    hidden: facetCodes.describe('The codes of the facets that are not listed. They still filter.'),
    showOthers: z.boolean().default(true).describe('Whether facets that `order` does not name are listed.'),
  })
  .superRefine(({ order, hidden }, context) => {
    const twice = hidden.find((one) => order.includes(one));
    if (twice) context.addIssue({ code: 'custom', path: ['hidden'], message: `${twice} is also in order` });
  });
export type FacetLayoutDefinition = z.output<typeof facetLayoutDefinition>;

export const merchandisingConfig = {
  synonyms: distinctList(synonymDefinition, MAX_SYNONYMS, ({ id }) => id).describe(
    '[Words that find other words](merchandising.md#synonyms).',
  ),
  searchRules: distinctList(searchRuleDefinition, MAX_SEARCH_RULES, ({ id }) => id)
    .refine(nameFewEnough, TOO_MANY_PRODUCTS)
    .describe('[Pins, boosts, buries and hides products](merchandising.md#search-rules) for a term or a collection.'),
  facetLayouts: distinctList(facetLayoutDefinition, MAX_CHANNELS + 1, ({ channelId }) => channelId).describe(
    '[Which facets a channel lists](merchandising.md#facets), and in what order.',
  ),
};
