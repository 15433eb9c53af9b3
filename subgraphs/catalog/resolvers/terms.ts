import type { Context } from '../context.ts';
import type { Resolvers } from '../generated/resolvers.ts';
import type { ProductRecord } from '../model/ProductRecord.ts';
import { ProductText } from '../model/ProductText.ts';
import { truncate } from '../model/text.ts';
import type { Search } from '../search/Search.ts';

const MAX_HIGHLIGHTED_LENGTH = 5000;
const MAX_HIGHLIGHTS = 20;
const CHARACTERS_PER_UNIT = 3;

const namesOf = (records: readonly ProductRecord[], { channel }: Context) =>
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
        namesOf(
          found.map(({ record }) => record),
          context,
        ),
      ) ?? [],
    droppedWords,
  },
  ProductPage: {
    corrections: ({ search, items }, _, context) => search.explanation?.corrections(namesOf(items, context)) ?? [],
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
