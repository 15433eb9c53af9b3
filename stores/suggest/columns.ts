import { quoted } from '../../platform/messages.ts';
import { currenciesOf, isCurrency, readNumber, splitPrice } from '../../platform/money.ts';
import { opened, stepsOf } from '../custom/fieldMapping.ts';
import { headings } from '../formats/plainTable.ts';
import { isStockWord, readFlag } from '../mapping/availability.ts';
import { isRecord } from '../mapping/json.ts';
import { fold } from '../mapping/text.ts';

const MAX_DEPTH = 6;
const MAX_COLUMNS = 1000;
const MAX_ENTRIES = 50;

/** What a sample's records hold at one path. */
export interface Column {
  path: string;
  /** None is blank. */
  values: string[];
  /** The share of the records that have one. */
  filled: number;
  /** Whether it lies in a list. */
  isList: boolean;
}

/** Whether a path can name this key. */
export const isStep = (key: string): boolean => key !== '*' && stepsOf(key)[0] === key;

export const shareOf = ({ values }: Column, test: (value: string) => boolean): number =>
  values.filter(test).length / values.length;

export const distinctShare = ({ values }: Column): number => new Set(values).size / values.length;

export const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;

/** Every path to a value, in the order in which they are met. */
export function columnsOf(records: unknown[]): Column[] {
  const columns = new Map<string, Column & { holders: Set<number> }>();
  function visit(given: unknown, steps: string[], record: number): void {
    const value = opened(given);
    if (steps.length > MAX_DEPTH) return;
    if (Array.isArray(value)) for (const entry of value.slice(0, MAX_ENTRIES)) visit(entry, [...steps, '*'], record);
    else if (isRecord(value)) {
      for (const [key, member] of Object.entries(value))
        if (isStep(key) || (steps.length === 0 && key !== '')) visit(member, [...steps, key], record);
    } else if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
      const [path, text] = [steps.join('.').replace(/\.\*$/, ''), String(value).trim()];
      if (path === '' || /^(null|NULL)?$/.test(text) || (columns.size >= MAX_COLUMNS && !columns.has(path))) return;
      const column = columns.get(path) ?? { path, values: [], filled: 0, isList: false, holders: new Set() };
      columns.set(path, column);
      column.values.push(text);
      column.isList ||= steps.includes('*');
      column.filled = column.holders.add(record).size / records.length;
    }
  }
  records.forEach((record, index) => visit(record, [], index));
  return [...columns.values()];
}

/** From here up, a name says what its column is. Below, it only hints. */
const TELLING = 2;

/** Words that stand around the one that matters, as in productName, brand.name and images.*.src. */
const BEFORE =
  /^(product|prod|item|article|artikel|variant|main|primary|fields|attributes|data|info|details|prices|pricing|inventory)$/;
const AFTER =
  /^(name|title|label|text|html|rendered|value|amount|src|url|urls|link|list|en|edges|node|nodes|cents|minor|micros|in|gross|brutto)$/;

const mayFollow = (word: string) => AFTER.test(word) || isCurrency(word.toUpperCase());

export const wordsOf = (path: string): string[] =>
  path
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(fold)
    .filter(Boolean);

/** How well a path matches one of `names`, which are parted by |, the most telling first. 0 for not at all. */
export function scoreOfName(path: string, names: string): number {
  const words = wordsOf(path);
  const ranked = names.split('|').map(fold);
  let best = 0;
  for (let from = 0; from < words.length; from++) {
    for (let to = from + 1; to <= Math.min(words.length, from + 4); to++) {
      const rank = ranked.indexOf(words.slice(from, to).join(''));
      if (rank < 0) continue;
      const [before, after] = [words.slice(0, from), words.slice(to)];
      const isPlain = before.every((word) => BEFORE.test(word)) && after.every(mayFollow);
      const around = before.length + after.length;
      best = Math.max(best, (isPlain ? TELLING : 0) + 1 / (1 + rank / 20 + around / 10));
    }
  }
  return best;
}

/** How to tell the column that holds a field of a mapping. */
export interface FieldRule {
  /** Parted by |, the most telling first. */
  names: string;
  /** What most values must be like. */
  fits: (value: string) => boolean;
  /** Where no name tells: how much a column's values look like it, or 0. */
  looks?: (column: Column) => number;
  /** Whether a name that merely holds one of `names` may do, as net_price does. */
  takesHints?: boolean;
  takesLists?: boolean;
  ofVariant?: boolean;
}

const any = () => true;
const isUrl = (value: string) => /^(https?:)?\/\/\S/.test(value);
const isImage = (value: string) => /^\S+\.(jpe?g|png|webp|gif|avif)\b/i.test(value);
const isText = (value: string) => /\p{L}/u.test(value) && !isUrl(value) && !/^(true|false)$/i.test(value);
const isDate = (value: string) => /^(\d{4}-\d\d-\d\d|\d{9,13}$)/.test(value);
const isFlag = (value: string) => readFlag(value) !== undefined;
const isStatus = (value: string) =>
  /^(active|inactive|publish(ed)?|draft|archived|private|hidden|visible)$/i.test(value);
const isStock = (value: string) => isStockWord(value.replace(/^https?:\/\/schema\.org\//, ''));

function isAmount(value: string): boolean {
  const { number, signs } = splitPrice(value);
  const isNumber = (readNumber(number, '.') ?? readNumber(number, ',')) !== undefined;
  return isNumber && signs.every((sign) => currenciesOf(sign).length > 0);
}

const lengthOf = ({ values }: Column) => median(values.map(({ length }) => length));
const when = (holds: boolean, score = 1) => (holds ? score : 0);

/** In the order in which they choose, since a column serves only one of them. */
export const FIELD_RULES = {
  price: {
    names: `${headings.price}|amount|cents|vk`,
    fits: isAmount,
    looks: (column) =>
      when(
        column.filled > 0.8,
        shareOf(column, (value) => /\p{Sc}|\p{L}/u.test(value)) + shareOf(column, (value) => /[.,]\d\d\b/.test(value)),
      ),
    takesHints: true,
    ofVariant: true,
  },
  name: {
    names: `${headings.name}|display name|label|titel|titre|titulo|titolo|artikelname|designation`,
    fits: isText,
    looks: (column) =>
      when(
        column.filled > 0.8 && lengthOf(column) < 150,
        (distinctShare(column) * (0.5 + shareOf(column, (value) => value.includes(' ')))) /
          Math.log(60 + lengthOf(column)),
      ),
    takesHints: true,
  },
  salePrice: { names: headings.sale, fits: isAmount, ofVariant: true },
  compareAtPrice: { names: `${headings.compareAt}|regular price|uvp`, fits: isAmount, ofVariant: true },
  currency: {
    names: `${headings.currency}|price currency|price currency code|valuta`,
    fits: (value) => currenciesOf(value).length > 0,
    looks: (column) => shareOf(column, isCurrency),
    takesHints: true,
    ofVariant: true,
  },
  sku: { names: `${headings.sku}|model number|mpn|part number|ref`, fits: any, ofVariant: true },
  description: {
    names: `${headings.description}|body|desc|summary|details|omschrijving|descrizione`,
    fits: isText,
    looks: (column) => when(lengthOf(column) > 80, lengthOf(column)),
  },
  brand: { names: `${headings.brand}|maker|merk`, fits: isText },
  images: {
    names: `image urls|${headings.images}|photos|pictures|picture|img|thumbnail|media|bilder|foto`,
    fits: (value) => isUrl(value) || isImage(value),
    looks: (column) => when(shareOf(column, isImage) > 0.8, column.filled),
    takesLists: true,
  },
  url: {
    names: `${headings.url}|permalink|href|page`,
    fits: isUrl,
    looks: (column) => when(distinctShare(column) > 0.9 && shareOf(column, isImage) < 0.1, column.filled),
  },
  categories: {
    names: `${headings.categories}|department|collections|warengruppe|categorie`,
    fits: isText,
    takesLists: true,
  },
  quantity: {
    names: `${headings.quantity}|on hand|stock level|stock count|quantity available|qty on hand|available|lager|voorraad`,
    fits: (value) => /^-?\d+([.,]0+)?$/.test(value),
    ofVariant: true,
  },
  inStock: {
    names: `${headings.availability}|is in stock|is available|available for sale|stock|lieferbar|verfügbar`,
    fits: (value) => isFlag(value) || isStock(value),
    looks: (column) => shareOf(column, isStock),
    ofVariant: true,
  },
  published: {
    names: `${headings.published}|is active|is published|${headings.status}`,
    fits: (value) => isFlag(value) || isStatus(value),
  },
  slug: { names: headings.slug, fits: isText },
  merchantName: { names: `${headings.merchantName}|${headings.merchant}`, fits: isText },
  createdAt: { names: `${headings.createdAt}|date created`, fits: isDate },
  updatedAt: { names: `${headings.updatedAt}|date modified|modified`, fits: isDate },
} satisfies Record<string, FieldRule>;

/** Rows that share one make one product, so a group's id comes before a row's own. */
export const ID: FieldRule = {
  names: `${headings.id}|uuid|${headings.group}|${headings.sku}|${headings.barcode}|slug|key|ref|nr|no`,
  fits: (value) => value.length <= 200 && !/^(true|false)$/.test(value),
  looks: (column) => when(distinctShare(column) === 1 && shareOf(column, (value) => /^[\w-]+$/.test(value)) === 1),
};
export const GROUP: FieldRule = { names: headings.group.replace('|group|', '|'), fits: ID.fits };

/** What tells variants apart, or else makes a facet. */
export const TRAITS: Record<string, FieldRule> = {
  Color: { names: `${headings.color}|couleur`, fits: isText, ofVariant: true },
  Size: { names: `${headings.size}|taille`, fits: any, ofVariant: true },
  ...Object.fromEntries(
    [1, 2, 3].map((n) => [`Option ${n}`, { names: `option ${n} value|option ${n}`, fits: any, ofVariant: true }]),
  ),
};
export const FACETS: Record<string, FieldRule> = {
  Type: { names: 'product type|type', fits: isText },
  Tag: { names: `${headings.tags}|keywords`, fits: isText, takesLists: true },
  Material: { names: 'material', fits: isText, takesLists: true },
};
export const OF_LISTED_VARIANTS = {
  variantId: { names: 'id', fits: ID.fits, ofVariant: true },
  variantName: { names: 'name|title|label', fits: any, ofVariant: true },
} satisfies Record<string, FieldRule>;

/** A few cells may be dirty, even in a short sample. */
const MOST = 0.6;
/** A column whose name scores within this of the best is worth a mention. */
const CLOSE = 0.3;

interface Wanted {
  /** The mapping's key, for what is said. */
  field: string;
  rule: FieldRule;
  among: Column[];
  /** A model's choice, which holds if the values fit. */
  advised?: Column;
}

/** Gives each field the column that suits it best, and notes where that was a guess. */
export class ColumnMatcher {
  readonly doubts: string[] = [];
  readonly taken = new Set<Column>();
  private readonly runnersUp: { field: string; taken: Column; other: Column }[] = [];

  /** Once all is picked: the columns that came close, and that no other field has explained. */
  closeAlternatives(): string[] {
    return this.runnersUp
      .filter(({ other }) => !this.taken.has(other))
      .map(
        ({ field, taken, other }) =>
          `${field}: ${quoted(taken.path)} was taken, and ${quoted(other.path)} could be it too.`,
      );
  }

  /** By a telling name alone, taking nothing. */
  named(rule: FieldRule, among: Column[]): Column | undefined {
    return ranked(fitting(rule, among), ({ path }) => scoreOfName(path, rule.names)).find(isTelling)?.column;
  }

  pick({ field, rule, among, advised }: Wanted, mayGuess = true): Column | undefined {
    const free = fitting(rule, among).filter((column) => !this.taken.has(column));
    const column = advised && free.includes(advised) ? advised : this.byName(field, rule, free);
    const chosen = column ?? (mayGuess ? this.guess(field, rule, free) : undefined);
    if (chosen) this.taken.add(chosen);
    return chosen;
  }

  private byName(field: string, { names }: FieldRule, free: Column[]): Column | undefined {
    // Of two telling names, one that few records have is the worse.
    const telling = free.filter(({ path }) => scoreOfName(path, names) >= TELLING);
    const [best, second] = ranked(telling, ({ path, filled }) => scoreOfName(path, names) + filled);
    if (best && second && best.score - second.score < CLOSE && ['price', 'name'].includes(field))
      this.runnersUp.push({ field, taken: best.column, other: second.column });
    return best?.column;
  }

  private guess(field: string, { names, takesHints, looks }: FieldRule, free: Column[]): Column | undefined {
    const [hinted] = takesHints
      ? ranked(free, (one) => scoreOfName(one.path, names) * (looks ? 0.1 + looks(one) : 1))
      : [];
    const column = (hinted ?? (looks && ranked(free, looks)[0]))?.column;
    const by = hinted ? 'a part of its name' : 'its values';
    if (column)
      this.doubts.push(
        `${field}: ${quoted(column.path)} is a guess from ${by}. It has ${quoted(column.values[0] ?? '')}.`,
      );
    return column;
  }
}

const isTelling = ({ score }: { score: number }) => score >= TELLING;

const fitting = ({ fits, takesLists }: FieldRule, columns: Column[]) =>
  columns.filter((column) => (takesLists ?? !column.isList) && shareOf(column, fits) >= MOST);

/** The best first, and of equals the earlier. */
function ranked(columns: Column[], scoreOf: (column: Column) => number) {
  const scored = columns.map((column) => ({ column, score: scoreOf(column) }));
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}
