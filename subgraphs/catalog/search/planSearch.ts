import { z } from 'zod';
import { digest } from '../../../platform/crypto.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import { parseInput } from '../../../platform/input.ts';
import { pointSchema } from '../../../stores/merchants/merchant.ts';
import { isDefinedId, type Rule, storeRule } from '../directory/CollectionTree.ts';
import { DISTANCE, type Filter, type Order } from '../engine/SearchEngine.ts';
import type { SearchInput, SearchSort } from '../generated/schema.ts';
import { groupByFacet } from '../model/facets.ts';
import { tag } from '../model/SearchDocument.ts';
import { fullMatchOf } from '../terms/ranking.ts';
import { readTerm } from '../terms/TermReading.ts';
import { planFields } from './planFields.ts';
import { readSlotRequest, type Search, type SearchScope } from './Search.ts';

const MAX_IDS = { storeIds: 1000, merchantIds: 1000, facetValueIds: 250, excludeFacetValueIds: 250 };
/** Each facet with a selection is counted in a pass of its own. */
const MAX_SELECTED_FACETS = 25;

/** The units of work to plan a search and read its flags, and the characters of its input that take one more. */
const WORK = { search: 500, characters: 3 };

const ORDERS: Record<SearchSort, Order> = {
  RELEVANCE: { ranked: true, key: 'prominence', descending: false },
  POPULARITY: { ranked: false, key: 'prominence', descending: false },
  NAME_ASC: { ranked: false, key: 'name', descending: false },
  NAME_DESC: { ranked: false, key: 'name', descending: true },
  PRICE_ASC: { ranked: false, key: 'price', descending: false },
  PRICE_DESC: { ranked: false, key: 'price', descending: true },
  NEWEST: { ranked: false, key: 'newest', descending: true },
  DISTANCE: { ranked: false, key: DISTANCE, descending: false },
};

const placeSchema = z.object({
  near: pointSchema
    .extend({ radiusMeters: z.number().positive('must be above 0').optional() })
    .transform(({ radiusMeters, ...point }) => ({ ...point, radius: radiusMeters }))
    .optional(),
  deliversTo: pointSchema.optional(),
});

/** How facet values combine: any within a facet and every facet, or as Vendure has it, all of them or any of them. */
type FacetLogic = 'BY_FACET' | 'AND' | 'OR';

/** Checks a search's input and puts it in the engine's terms. Throws `InvalidInput`. */
export async function planSearch(
  scope: SearchScope,
  input: SearchInput,
  logic: FacetLogic = 'BY_FACET',
): Promise<Search> {
  const { caller, budget, channel, facets } = scope;
  const lists = [input.storeIds, input.merchantIds, input.facetValueIds, input.excludeFacetValueIds];
  await budget.pace(WORK.search + Math.ceil(JSON.stringify([lists, input.term]).length / WORK.characters));
  const ids = (field: keyof typeof MAX_IDS, canonical: (id: string) => string) => {
    const given = input[field] ?? [];
    if (given.length > MAX_IDS[field]) throw new InvalidInput(field, `${field} holds ${MAX_IDS[field]} ids at most`);
    return [...new Set(given.map(canonical))].sort();
  };
  const facetValue = (id: string) => facets.canonical(id);
  // An empty list, as a form with nothing ticked sends it, is no filter.
  const tags = [ids('storeIds', (id) => tag('store', id)), ids('merchantIds', (id) => tag('merchant', id))].filter(
    (group) => group.length > 0,
  );
  const fields = await planFields(scope, input);
  tags.push(...fields.tags);
  const text = readTerm(input.term ?? '', input.strictTerm ?? false);
  const asked: Filter = {
    tags,
    facetValues: group(ids('facetValueIds', facetValue), logic),
    excludedFacetValues: ids('excludeFacetValueIds', facetValue),
    price: boundsOf(input),
    ranges: fields.ranges,
    reduced: input.onSale ? { currency: channel.currency } : undefined,
    ...placeFilterOf(input),
  };
  const order = fields.order ?? ORDERS[input.sort ?? 'RELEVANCE'];
  const availableOnly = input.availableOnly ?? true;
  const slots = readSlotRequest(input);
  const collections = await collectionsOf(scope, input);
  const storeTags = channel.storeTags();
  const filter = {
    term: text && { where: fullMatchOf(text, { weights: [] }), scores: [] },
    ...asked,
    tags: [...tags, ...collections.flatMap(({ rule }) => rule.tags), ...(storeTags ? [storeTags] : [])],
    facetValues: [...asked.facetValues, ...collections.flatMap(({ rule }) => rule.facetValues)],
  };
  // What the channel and the collection hold is left out, so that a walk outlasts a change to them. So is a language
  // that no channel offers, since a page rendered on a server is followed by one that a browser asks for.
  const { currency, languages, language } = channel;
  const seenAs = [channel.id, currency, languages.length > 0 && language];
  const typed = text && [text.words.map(({ text }) => text), text.exact, text.skuStart, text.isStrict];
  const identity = [
    typed,
    asked,
    order,
    availableOnly,
    collections.map(({ id }) => id),
    seenAs,
    slots.range,
    slots.quantity,
  ];
  return {
    requestId: caller.requestId,
    client: caller.client,
    budget,
    channel,
    filter,
    text,
    selection: asked.facetValues,
    storeIds: new Set(input.storeIds),
    order,
    availableOnly,
    subject: { texts: [input.term ?? '', input.query ?? ''], collectionIds: collections.map(({ id }) => id) },
    checkFields: fields.checkFields,
    hash: digest(JSON.stringify(identity), 12),
    ...slots,
  };
}

function placeFilterOf({ near, deliversTo, sort }: SearchInput): Pick<Filter, 'near' | 'deliversTo'> {
  if (near ?? deliversTo) return parseInput(placeSchema, { near, deliversTo });
  if (sort === 'DISTANCE')
    throw new InvalidInput('sort', 'The sort DISTANCE needs near or deliversTo to measure from.');
  return {};
}

async function collectionsOf({ collections }: SearchScope, { collectionId: id, collectionSlug: slug }: SearchInput) {
  const unknown = { id: '', rule: { tags: [[]], facetValues: [] } };
  const named: { id: string; rule: Rule }[] = [];
  if (id) named.push(isDefinedId(id) ? ((await collections.tree()).byId(id) ?? unknown) : { id, rule: storeRule(id) });
  if (slug) named.push((await collections.tree()).bySlug(slug) ?? unknown);
  return named;
}

function group(valueIds: string[], logic: FacetLogic): string[][] {
  if (logic === 'AND') return valueIds.map((id) => [id]);
  if (logic === 'OR') return valueIds.length > 0 ? [valueIds] : [];
  const groups = groupByFacet(valueIds);
  if (groups.length > MAX_SELECTED_FACETS) {
    throw new InvalidInput('facetValueIds', `facetValueIds may name values of ${MAX_SELECTED_FACETS} facets at most`);
  }
  return groups;
}

function boundsOf({ price }: SearchInput): Filter['price'] {
  if (price?.min == null && price?.max == null) return undefined;
  const min = price.min ?? 0;
  const max = price.max ?? Number.MAX_SAFE_INTEGER;
  if (![min, max].every((bound) => Number.isSafeInteger(bound) && bound >= 0)) {
    throw new InvalidInput(
      'price',
      'A price is a whole number of minor units, such as 1999 for 19.99, and not negative.',
    );
  }
  if (min > max) throw new InvalidInput('price', `price.min (${min}) is above price.max (${max}).`);
  return { min, max };
}
