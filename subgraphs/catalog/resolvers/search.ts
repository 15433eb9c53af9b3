import { listOf } from '../../../platform/messages.ts';
import type { Context, Counted, ProductOfferModel } from '../context.ts';
import type { Directory } from '../directory/Directory.ts';
import type { SearchEngine } from '../engine/SearchEngine.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import { ProductText } from '../model/ProductText.ts';
import { truncate } from '../model/text.ts';
import type { Search } from '../search/Search.ts';
import { NameSuggestions, suggest } from '../search/suggest.ts';
import { TIER } from '../search/Tiers.ts';
import type { Named } from '../semantic/intent/Intent.ts';
import { type FixedPlan, refinedPage, type SearchDeps } from '../semantic/Refinement.ts';
import type { StoreHealth } from '../sync/StoreHealth.ts';
import { connectionFields, countedConnection, counter, failureOfNumberedPage } from './connections.ts';
import { shownRange } from './products.ts';
import { dateOf } from './scalars.ts';

/** The stores that a search covers in its channel, by whether their products are current. */
function coverageFields(directory: Directory, health: StoreHealth) {
  async function coverageOf({ channel, storeIds, budget }: Search) {
    const [stores, failing] = await Promise.all([directory.stores.get(), health.failing()]);
    await budget.pace(stores.size);
    // A store whose first sync has not ended may have no product yet.
    const covered = [...new Set([...stores.keys(), ...failing])]
      .filter((id) => channel.holds(id) && (storeIds.size === 0 || storeIds.has(id)))
      .sort()
      .map((id) => ({ id }));
    return {
      failed: covered.filter(({ id }) => failing.has(id)),
      successful: covered.filter(({ id }) => !failing.has(id)),
    };
  }
  type Page = { search: Search };
  return {
    partial: async ({ search }: Page) => (await coverageOf(search)).failed.length > 0,
    failedStores: async ({ search }: Page) => (await coverageOf(search)).failed,
    successfulStores: async ({ search }: Page) => (await coverageOf(search)).successful,
  };
}

const edgeFields = {
  node: ({ record }: ProductOfferModel) => record,
  matchedVariants: ({ record, offer }: ProductOfferModel) =>
    offer.variants().map((variant) => ({ ...variant, product: record })),
  priceRange: ({ offer }: ProductOfferModel, _: unknown, context: Context) => shownRange(offer.pricings(), context),
};

function counting<Page extends Counted<unknown>, Result>(resolve: (page: Page) => Result) {
  return (page: Page) => {
    page.count?.();
    return resolve(page);
  };
}

export const searchResolvers = ({
  searches,
  engine,
  directory,
  health,
}: {
  searches: SearchDeps;
  engine: SearchEngine;
  directory: Directory;
  health: StoreHealth;
}) =>
  ({
    Query: {
      search: (_, args, context) => countedConnection(searches, context, args),

      async searchPage(_, args, context) {
        try {
          const page = await refinedPage(searches, context, args);
          const isFirst = !(args.page > 1) && !args.sessionToken;
          const count = isFirst ? counter(context, args.input, page.items.length === 0) : undefined;
          return { __typename: 'ProductPage', ...page, count };
        } catch (error) {
          return failureOfNumberedPage(error, context);
        }
      },

      suggest: (_, args, context) => suggest(searches.pager, context, args),
      suggestions: (_, args, context) =>
        new NameSuggestions({ pager: searches.pager, engine, directory }, context, args),
    },

    Suggestions: {
      categories: (names) => names.categories(),
      brands: (names) => names.brands(),
      merchants: async (names) => (await names.merchants()).map(({ id }) => ({ id })),
    },

    ProductConnection: {
      ...connectionFields,
      edges: counting((page) => page.found.map((found) => ({ ...found, page }))),
      nodes: counting(({ found }) => found.map(({ record }) => record)),
      priceRange: ({ counts }) => counts.priceRange(),
      ...coverageFields(directory, health),
    },

    ProductEdge: {
      cursor: ({ page, position }) => page.cursorAt(position),
      ...edgeFields,
      distanceMeters: ({ distance }) => distance ?? null,
      pinned: ({ position }) => position[3] === TIER.pinned,
    },

    ProductPageEdge: edgeFields,

    PageInfo: {
      hasNextPage: (page) => page.hasNextPage(),
      hasPreviousPage: (page) => page.hasPreviousPage(),
      startCursor: (page) => (page.start ? page.cursorAt(page.start) : null),
      endCursor: (page) => (page.end ? page.cursorAt(page.end) : null),
    },

    ProductPage: {
      items: counting(({ items }) => items),
      edges: counting((page) => page.items.map((record) => ({ record, offer: page.matchedVariants(record), page }))),
      total: async (page) => (await page.total()).products,
      totalIsExact: async (page) => (await page.total()).exact,
      availableAt: ({ at }) => new Date(at),
      facets: ({ counts }, { codes }) => counts.facets(codes),
      priceRange: ({ counts }) => counts.priceRange(),
      ...coverageFields(directory, health),
    },
  }) satisfies Resolvers;

const namesOf = (named: Named[]) => [...new Set(named.map(({ name }) => name))];

const answers = {
  interpretation: ({ plan, search }: { plan?: FixedPlan; search: Search }) =>
    plan?.interpretation ? { ...plan.interpretation, explanation: search.explanation } : null,
  ranking: ({ plan }: { plan?: FixedPlan }) => plan?.ranking ?? { used: 'KEYWORDS' as const },
};

export const refinementResolvers = {
  ProductConnection: answers,
  ProductPage: answers,

  ProductEdge: {
    score({ position: [points], page: { plan, search } }) {
      if (plan?.list) return points;
      return search.order.ranked && search.fit ? search.fit(points) : 1;
    },
  },

  Interpretation: {
    brands: ({ brands }) => namesOf(brands),
    excludedBrands: ({ excludedBrands }) => namesOf(excludedBrands),
    categories: ({ categories }) => namesOf(categories),
    excludedCategories: ({ excludedCategories }) => namesOf(excludedCategories),
    price: ({ price }) => price?.asked ?? null,
    convertedPrice: ({ price }) =>
      price && price.applied.currencyCode !== price.asked.currencyCode ? price.applied : null,
    availableAt: ({ at }) => dateOf(at),
    droppedCount: ({ dropped }) => dropped.length,
    message({ missingBrands, missingCategories, ignored, price, explanation }) {
      const dropped = explanation?.droppedWords() ?? [];
      const sentences = [
        missingBrands.length > 0 && `This shop does not carry ${listOf(missingBrands)}.`,
        missingCategories.length > 0 && `This shop has no category ${listOf(missingCategories)}.`,
        price?.leftOut.length && `Products priced in ${listOf(price.leftOut)} are left out, for want of a rate.`,
        ignored.length > 0 && `No filter was applied for: ${ignored.join(', ')}.`,
        ...(explanation?.corrections([]) ?? []).map(
          ({ word, replacement }) => `"${word}" was read as "${replacement}".`,
        ),
        dropped.length > 0 && `Not every result matches: ${dropped.join(', ')}.`,
      ];
      return sentences.filter(Boolean).join(' ') || null;
    },
  },
} satisfies Resolvers;

const MAX_HIGHLIGHTED_LENGTH = 5000;
const MAX_HIGHLIGHTS = 20;
const CHARACTERS_PER_UNIT = 3;

const productNamesOf = (records: readonly ProductRecord[], { channel }: Context) =>
  records.map((record) => ProductText.in(record, channel.fallbacks).name);

const droppedWords = ({ search }: { search: Search }) => search.explanation?.droppedWords() ?? [];

async function highlights(record: ProductRecord, { explanation }: Search, field: string, { channel, budget }: Context) {
  if (!explanation) return [];
  const { name, description } = ProductText.in(record, channel.fallbacks);
  const text = truncate({ BRAND: record.brand ?? '', DESCRIPTION: description }[field] ?? name, MAX_HIGHLIGHTED_LENGTH);
  await budget.pace(Math.ceil(text.length / CHARACTERS_PER_UNIT));
  return explanation.highlights(text).slice(0, MAX_HIGHLIGHTS);
}

export const termResolvers = {
  ProductConnection: {
    corrections: ({ search, found }, _, context) =>
      search.explanation?.corrections(
        productNamesOf(
          found.map(({ record }) => record),
          context,
        ),
      ) ?? [],
    droppedWords,
  },
  ProductPage: {
    corrections: ({ search, items }, _, context) =>
      search.explanation?.corrections(productNamesOf(items, context)) ?? [],
    droppedWords,
  },
  MerchantConnection: {
    corrections: ({ search, found }) => search.explanation?.corrections(found.map(({ record }) => record.name)) ?? [],
  },
  ProductEdge: {
    highlights: ({ record, page }, { field }, context) => highlights(record, page.search, field, context),
  },
  ProductPageEdge: {
    highlights: ({ record, page }, { field }, context) => highlights(record, page.search, field, context),
  },
} satisfies Resolvers;
