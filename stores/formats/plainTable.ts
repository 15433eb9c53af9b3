import { SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import { currenciesOf } from '../../platform/money.ts';
import { Columns, unreadColumns } from '../files/Columns.ts';
import type { Row, Rows, TableFormat } from '../files/Format.ts';
import { isStockWord, readPublished, readStock } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { facet, fields, type Mapping, type VariantDraft, type VariantKey } from '../mapping/Mapping.ts';
import { priceVariant, saleUnlessZero } from '../mapping/priceVariant.ts';
import { categoryPath, descriptionOf, fold, idFromName, splitList } from '../mapping/text.ts';

export const headings = {
  id: 'id|product id|external id|item id',
  group: 'handle|group|group id|item group id|parent|parent id|parent sku',
  name: 'name|product name|title|product title|item name|product|item|produktname|bezeichnung|produkt|artikel|nom|nombre|nome|naam',
  sku: 'sku|product code|item code|item number|article number|code|artikelnummer|art nr|référence|código',
  slug: 'slug',
  price:
    'price|final price|current price|selling price|unit price|retail price|regular price|preis|verkaufspreis|prix|precio|preço|prezzo|prijs',
  sale: 'sale price|special price|discount price|discounted price|offer price|angebotspreis',
  saleFrom: 'sale start|sale starts|sale from',
  saleTo: 'sale end|sale ends|sale to|sale until',
  compareAt: 'compare at price|original price|initial price|old price|was price|list price|msrp|rrp|mrp',
  currency: 'currency|currency code|währung|devise|moneda',
  quantity: 'stock|quantity|qty|stock quantity|inventory|stock on hand|inventory quantity|bestand|lagerbestand|menge',
  availability: 'in stock|availability|available|stock status',
  published: 'published|active|enabled|visible',
  status: 'status',
  description: 'description|product description|long description|short description|beschreibung|descripción|descrição',
  brand: 'brand|brand name|manufacturer|vendor|marke|hersteller|marque|marca',
  categories: 'categories|category|product category|kategorie|catégorie|categoría',
  type: 'type|product type',
  tags: 'tags|tag',
  url: 'url|link|product url',
  images: 'images|image|image url|image link|main image|image urls|photo|bild',
  imageAlt: 'image alt|image alt text|alt text',
  barcode: 'barcode|gtin|ean|upc|isbn|ean13|gtin13',
  mpn: 'mpn|manufacturer part number|herstellernummer',
  merchantId: 'merchant id|seller id',
  merchant: 'merchant|seller|händler',
  merchantName: 'merchant name|seller name',
  color: 'color|colour|farbe',
  size: 'size|größe|grösse',
  popularity: 'popularity',
  createdAt: 'created at|created',
  updatedAt: 'updated at|updated',
};
type PlainField = keyof typeof headings;

interface PlainColumns {
  columns: Columns<PlainField>;
  /** From a heading such as "Price (EUR)". */
  currency: string;
  /** Those headed option:NAME, facet:NAME, attribute:NAME or custom:NAME. */
  prefixed: { kind: string; name: string; position: number }[];
  ignored: string[];
}

/** Finds the columns of a table that has at least a name and a price. */
export function plainColumns(header: string[]): PlainColumns | undefined {
  const split = header.map((heading) => {
    const [, rest = '', sign = ''] =
      /^(.{1,40}?)(?: in)?[\s_([]+([^\s_()[\]]{1,4})[)\]]?$/i.exec(heading.normalize('NFKC')) ?? [];
    const isPriced = /pri[cjx]|pre[icçz]/i.test(rest) && currenciesOf(sign).length > 0;
    return isPriced ? { heading: rest, sign } : { heading, sign: '' };
  });
  const columns = new Columns<PlainField>(
    split.map(({ heading }) => heading),
    headings,
  );
  if (!columns.has('name') || !columns.hasAny('price', 'sale', 'compareAt')) return undefined;
  columns.refuseDoubles();
  columns.assume('price', columns.positionOf(columns.has('compareAt') ? 'compareAt' : 'sale'));

  const prefixed = header.flatMap((heading, position) => {
    const [, kind, name] = /^(option|facet|attribute|custom)\s*:\s*(.+)$/i.exec(heading) ?? [];
    return kind && name ? { kind: kind.toLowerCase(), name, position } : [];
  });
  const isUsed = (position: number) => columns.isKnown(position) || prefixed.some((one) => one.position === position);
  const ignored = header.filter((heading, position) => heading !== '' && !isUsed(position));
  return { columns, currency: split[columns.positionOf('price')]?.sign ?? '', prefixed, ignored };
}

type Cell = (field: PlainField) => string;

/** Any table with a name and a price. A row is a product, unless rows share a handle, or an id and a name. */
export function plainTable(header: string[], below: string[][]): TableFormat | undefined {
  const found = plainColumns(header);
  if (found === undefined) return undefined;
  const { columns, currency, prefixed, ignored } = found;
  for (const heading of ignored)
    refuseToIgnore(
      heading,
      below.map((cells) => cells[header.indexOf(heading)] ?? ''),
    );

  const pairs = (kind: string, data: string[]) =>
    prefixed
      .filter((column) => column.kind === kind)
      .map(({ name, position }) => [name, data[position] ?? ''] as const);

  function keyOf({ data }: Row<string[]>): VariantKey {
    const cell = columns.of(data);
    return {
      sku: skuOf(cell),
      options: fields([['Color', cell('color')], ['Size', cell('size')], ...pairs('option', data)]),
    };
  }

  function mapVariant(data: string[], mapping: Mapping): VariantDraft {
    const cell = columns.of(data);
    const texts = {
      price: cell('price'),
      compareAt: cell('compareAt'),
      sale: saleUnlessZero(cell('sale'), mapping),
      saleFrom: cell('saleFrom'),
      saleTo: cell('saleTo'),
    };
    const stock = {
      quantity: cell('quantity'),
      availability: cell('availability') || (isStockWord(cell('status')) ? cell('status') : ''),
      isUnlimited: columns.has('quantity') && cell('quantity') === '',
    };
    return {
      ...priceVariant({ ...texts, currency: cell('currency') || currency }, mapping),
      customFields: fields([
        ['barcode', cell('barcode')],
        ['mpn', cell('mpn')],
      ]),
      stock: readStock(stock, mapping),
    };
  }

  return {
    name: 'table',
    minCells: minCellsOf(found, header.length),
    warnings: unreadColumns(ignored),
    keysOf(data) {
      const cell = columns.of(data);
      return [cell('group') === '' ? `${idOf(cell)}\n${cell('name')}` : idOf(cell)];
    },
    pricesOf: (data) => [columns.of(data)('price'), columns.of(data)('sale'), columns.of(data)('compareAt')],
    // Rows that nothing tells apart cannot be variants of one product.
    split(rows): Rows<string[]>[] {
      if (rows.length === 1 || columns.of(rows[0].data)('group') !== '') return [rows];
      const kindOf = (row: Row<string[]>) => JSON.stringify(keyOf(row));
      return new Set(rows.map(kindOf)).size === rows.length ? [rows] : rows.map((row) => [row]);
    },
    idOf: ([{ data }]) => idOf(columns.of(data)),
    map(rows, mapping) {
      const { data } = rows.find((row) => columns.of(row.data)('name') !== '') ?? rows[0];
      const cell = columns.of(data);
      const offered = rows.filter((row) => row.data === data || isShown(columns.of(row.data), mapping));
      return {
        name: cell('name'),
        slug: cell('slug'),
        ...descriptionOf(cell('description')),
        brand: cell('brand'),
        url: cell('url'),
        published: isShown(cell, mapping),
        merchantId: merchantIdOf(cell) || undefined,
        merchantName: cell('merchantName') || cell('merchant'),
        images: rows.flatMap((row) => imagesOf(columns.of(row.data))),
        categories: splitList(cell('categories'), '|').map(categoryPath),
        facetValues: [
          ...facet('Type', [cell('type')]),
          ...facet('Tag', splitList(cell('tags'), /[|,;]/)),
          ...pairs('facet', data).flatMap(([name, values]) => facet(name, splitList(values, '|'))),
        ],
        attributes: fields(pairs('attribute', data)),
        customFields: fields(pairs('custom', data)),
        popularity: cell('popularity') === '' ? undefined : Number(cell('popularity')),
        createdAt: readDate(cell('createdAt'), mapping),
        updatedAt: readDate(cell('updatedAt'), mapping),
        variants: mapping.variants(offered, keyOf, (row) => mapVariant(row.data, mapping)),
      };
    },
  };
}

/** Amounts that are never what a shopper pays for the product. */
const OTHER_MONEY =
  /cost|purchase|\bbuy|einkauf|\bek\b|inkoop|achat|shipping|versand|margin|profit|\b(tax|vat|total|value)$/;

/** What a column may be about, by the words of its heading or else by its cells. */
const suspects = [
  {
    kind: 'a discount',
    heading:
      /discount|rabat|descuento|desconto|sconto|remise|korting|reduc|reduz|markdown|promo|\b(sale|special|offer|oferta|aktion|angebot|deal|off)\b|скидк/,
  },
  {
    kind: 'a price',
    heading:
      /price|preis|prix|precio|preco|prezz[oi]|prijs|\b(pris|cena|fiyat|amount|tarif|surcharge|msrp|rrp|mrp|uvp|netto|brutto)\b|цен[аы]|价格|価格/,
    cell: /^(\p{Sc} ?\d[\d.,' ]*|\d[\d.,' ]*\p{Sc})$/u,
  },
  {
    kind: 'a switch for visibility',
    heading:
      /visib|sichtbar|zichtbaar|hidden|publish(ed)?\b|publi(e|cado)\b|veroffentlicht|draft|archived|deleted|discontinued|(en|dis)abled|\b((in)?a[ck]ti(ve?|f|vo|ef)|attivo|hide|online|offline|(un)?listed|live|private|public|status|statut)\b|^(is )?(show|display)(ed|n)?( (in|on) |$)/,
    cell: /^(draft|hidden|archived|unpublished|inactive|disabled)$/i,
  },
];

/** To read on without such a column could show a price that nobody pays, or a product that its store hides. */
function refuseToIgnore(heading: string, cells: string[]): void {
  const words = splitList(heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '), /[^\p{L}\p{M}\p{N}]+/u)
    .map(fold)
    .join(' ');
  const isOtherMoney =
    OTHER_MONEY.test(words) &&
    !/(incl|excl|with|without|plus)\w* (tax|vat|shipping)|(discount|price) value/.test(words);
  const suspect = suspects.find(({ heading, cell }) => heading.test(words) || cells.some((text) => cell?.test(text)));
  if (suspect === undefined || (isOtherMoney && suspect.kind === 'a price')) return;
  throw new SetupError(
    `has a column ${quoted(heading)} that looks like ${suspect.kind}, and is not one that a plain table knows. ` +
      'Rename or remove it, or map the file: `storeweave inspect FILE --suggest-mapping` proposes how.',
  );
}

const isShown = (cell: Cell, mapping: Mapping) =>
  readPublished(cell('published'), mapping) && (isStockWord(cell('status')) || readPublished(cell('status'), mapping));

const skuOf = (cell: Cell) => (/^(-+|n\/a|none|null)$/i.test(cell('sku')) ? '' : cell('sku'));

const merchantIdOf = (cell: Cell) => cell('merchantId') || idFromName(cell('merchant') || cell('merchantName'));

/** Two merchants may use the same SKU. */
function idOf(cell: Cell): string {
  const own = cell('group') || cell('id') || skuOf(cell) || idFromName(cell('name'));
  const merchant = merchantIdOf(cell);
  return merchant === '' || own === '' ? own : `${merchant}/${own}`;
}

function imagesOf(cell: Cell) {
  const urls = splitList(cell('images').replace(/^\["|"\]$/g, ''), /\||",\s*"|[\s,;](?=https?:)/);
  return urls.map((url, index) => ({ url: url.replace(/[,;]$/, ''), altText: index === 0 ? cell('imageAlt') : '' }));
}

/** People leave off empty cells at the end. That is safe where no other number could slide into the price's place. */
function minCellsOf({ columns }: PlainColumns, width: number): number {
  const texts: PlainField[] = ['description', 'brand', 'categories', 'type', 'tags', 'url', 'images', 'imageAlt'];
  const afterPrice = columns.positionOf('price') + 1;
  const textsAfter = texts.filter((field) => columns.positionOf(field) >= afterPrice).length;
  return afterPrice + textsAfter === width ? afterPrice : width;
}
