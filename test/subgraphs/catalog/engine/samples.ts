import { Bitmap } from '../../../../platform/state/Bitmap.ts';
import type { Change, Filter, Flags, Order } from '../../../../subgraphs/catalog/engine/SearchEngine.ts';
import type { SearchDocument } from '../../../../subgraphs/catalog/model/SearchDocument.ts';
import { allOf, anyOf, type Condition, type Term, TEXT_FIELDS } from '../../../../subgraphs/catalog/model/Term.ts';

export const EVERYTHING: Filter = { tags: [], facetValues: [], excludedFacetValues: [] };
export const BY_PRICE: Order = { ranked: false, key: 'price', descending: false };
export const NO_TEXT = { name: [], brand: [], labels: [], description: [] };

/** Every token in some text field, which earns 8, 4, 2 or 1 by the best; or `exact`, which earns 1000. */
export function having(tokens: string[], exact?: string): Term {
  const whole = anyOf(exact === undefined ? [] : [{ fields: ['exact'], tokens: [exact] }]);
  const byField = (token: string) =>
    TEXT_FIELDS.map((field, i) => ({ points: 8 >> i, when: { fields: [field], tokens: [token] } }));
  return {
    where: anyOf([whole, allOf(tokens.map((token) => ({ fields: TEXT_FIELDS, tokens: [token] })))]),
    scores: [...tokens.map(byField), [{ points: 1000, when: whole }]],
  };
}

/** A published product with one variant. Both have the given number, which is also the price. */
export function product(number: number, document: Partial<SearchDocument> = {}, id = `shop:${number}`): Change {
  return {
    id,
    storeId: id.split(':')[0],
    record: `record of ${id}`,
    document: {
      number,
      merchantNumber: 0,
      text: NO_TEXT,
      exact: [],
      words: [],
      marks: [],
      tags: [],
      facetValues: [],
      variants: [{ number, price: number, facetValues: [] }],
      ...document,
      sortKeys: { name: '', price: number, newest: 0, prominence: 0, ...document.sortKeys },
    },
  };
}

/** A merchant with that number, whose id is `m` and the number. */
export function merchant(number: number, document: Partial<SearchDocument> = {}, id = `m${number}`): Change {
  return {
    ...product(number, { merchantNumber: number, ...document }, id),
    kind: 'merchant',
    record: `merchant ${id}`,
  };
}

export const products = (count: number, document?: (number: number) => Partial<SearchDocument>) =>
  Array.from({ length: count }, (_, number) => product(number, document?.(number)));

export const removal = ({ kind, id, storeId }: Change): Change => ({ kind, id, storeId });

export const flagsOf = ({ merchants = [], products = [], variants = [] }: Record<string, number[]>): Flags => ({
  closedMerchants: Bitmap.of(merchants),
  soldOutProducts: Bitmap.of(products),
  soldOutVariants: Bitmap.of(variants),
});

const MAX = Number.MAX_SAFE_INTEGER;
const TOKENS = ['oak', 'oaken', 'kettle', 'and', 'or', 'not', '42', '007', 'émail', 'чай', '茶壶', 'हिंदी', '𐐨𐐩'];
const MARKS = ['h¦oak', 'h¦oaken', 'oak¦¦1·5', 'n¦2'];
const PREFIXES = ['o', 'oak', 'oake', '0', 'é', '茶', '𐐨', 'x', 'h¦oak'];
const TAGS = ['store:a', 'store:A', 'in:tea pots', 'in:"x" OR *', 'in:茶', 'in:a/b', "in:it's", 'in:%_\\'];
const FACET_VALUES = ['color:red', 'color:blue', 'color:grün', 'size:m', 'size:1/2"', 'size:m l', '__proto__'];
const PRICES = [0, 1, 500, 500, 750, 2 ** 24 + 1, 2 ** 31, 2 ** 32 + 1, MAX - 1, MAX];
// U+FF5E comes before U+1F600 in UTF-8, and after it in UTF-16.
const NAMES = ['', ' ', 'a', 'a b', 'a!', 'ab', 'B', '10', '9', 'é', '～', '😀', 'z'.repeat(200), '茶'.repeat(200)];
const ID_STEMS = ['a:', 'a:～', 'a:😀', 'a-b:', 'B:x y/"', 'ü:é', `a:${'茶'.repeat(430)}`];
const MERCHANTS = [0, 1, 2, 7, 8, 32_767, 32_768, 65_535, 65_536, 200_000];

/** Seeded catalogs and searches over few values, so that most filters match something and most keys tie. */
export function samples(seed: number) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const chance = (share: number) => random() < share;
  const pick = <T>(list: readonly T[]) => list[Math.floor(random() * list.length)];
  const some = <T>(list: readonly T[], most: number, least = 0) => [
    ...new Set(Array.from({ length: least + Math.floor(random() * (most - least + 1)) }, () => pick(list))),
  ];

  function change(index: number): Change {
    // Most numbers are dense, as real ones are. The rest lie in other chunks of a bitmap.
    const number = index % 10 === 0 ? 60_000 + 37 * index : index;
    const facetValues = some(FACET_VALUES, 2);
    const others = FACET_VALUES.filter((value) => !facetValues.includes(value));
    const document = {
      merchantNumber: pick(MERCHANTS),
      text: { name: some(TOKENS, 3), brand: some(TOKENS, 1), labels: some(TOKENS, 3), description: some(TOKENS, 8) },
      exact: some(TOKENS, 2),
      words: some(TOKENS, 3),
      marks: some(MARKS, 2),
      tags: some(TAGS, 4),
      facetValues,
      variants: Array.from({ length: pick([1, 1, 2, 4]) }, (_, at) => ({
        number: 4 * number + at,
        price: pick(PRICES),
        facetValues: some(others, 2),
      })),
      sortKeys: {
        name: pick(NAMES),
        price: pick(PRICES),
        newest: 1_800_000_000_000 + index,
        prominence: pick([-MAX, -MAX + 1, -10, -9, -1, 0, 0, 0, 3]),
      },
    };
    const published = product(number, document, `${ID_STEMS[index % ID_STEMS.length]}${index}`);
    return chance(0.05) ? { ...published, document: undefined } : published;
  }

  function condition(depth = 2): Condition {
    const parts = (least: number) => Array.from({ length: least + pick([0, 1, 2]) }, () => condition(depth - 1));
    if (depth > 0 && chance(0.6)) return chance(0.4) ? { all: parts(1) } : { any: parts(chance(0.05) ? 0 : 1) };
    const fields = some([...TEXT_FIELDS, 'exact', 'words', 'marks'], 4, 1);
    return chance(0.2)
      ? { fields, tokens: some(PREFIXES, 2, 1), prefix: true }
      : { fields, tokens: some([...TOKENS, ...MARKS], 4, 1) };
  }

  function term(): Term {
    const group = () =>
      Array.from({ length: pick([1, 2, 3]) }, () => ({ points: pick([1, 4, 7, 1000, 2 ** 22]), when: condition(1) }));
    return { where: condition(), scores: Array.from({ length: pick([0, 1, 3]) }, group) };
  }

  /** Unless `steady`, a product's flag need not agree with its variants', as after a change to its variants. */
  function flags(catalog: readonly Change[], steady: boolean): Flags {
    const documents = catalog.flatMap(({ document }) => document ?? []);
    const share = pick([0, 0.05, 0.5, 0.9, 0.98]);
    const numbers = ({ variants }: SearchDocument) => variants.map(({ number }) => number);
    const variants = new Set(documents.flatMap(numbers).filter(() => chance(share)));
    const isSoldOut = (document: SearchDocument) =>
      numbers(document).every((number) => variants.has(number)) !== (!steady && chance(0.1));
    return flagsOf({
      merchants: some(MERCHANTS, pick([0, 2, 20])),
      products: documents.filter(isSoldOut).map(({ number }) => number),
      variants: [...variants],
    });
  }

  function filter(catalog: readonly Change[], steady = false): Filter {
    const groups = (values: string[]) => Array.from({ length: pick([0, 0, 0, 1, 1, 2]) }, () => some(values, 4, 1));
    const [min, max] = [pick(PRICES), pick(PRICES)].sort((a, b) => a - b);
    return {
      term: chance(0.5) ? term() : undefined,
      tags: groups(TAGS),
      facetValues: groups(FACET_VALUES),
      excludedFacetValues: chance(0.25) ? some(FACET_VALUES, 2) : [],
      price: chance(0.3) ? { min, max } : undefined,
      flags: chance(0.6) ? flags(catalog, steady) : undefined,
    };
  }

  const order = (): Order => ({
    ranked: chance(0.5),
    key: pick(['name', 'price', 'newest', 'prominence']),
    descending: chance(0.5),
  });

  return { random, chance, pick, change, condition, term, filter, order };
}
