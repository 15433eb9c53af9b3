import { InvalidInput, SetupError } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { facet, fields, type Mapping, type VariantDraft } from '../mapping/Mapping.ts';
import { isZero, priceVariant, type VariantPrice } from '../mapping/priceVariant.ts';
import {
  cleanLabel,
  descriptionOf,
  fold,
  idFromName,
  isBlank,
  slashPath,
  splitList,
  wholeId,
} from '../mapping/text.ts';
import { type Layout, platformTable, type TableRow } from './platformTable.ts';

/** The import sheet's heading first, then that of the product list's export. */
const headings = {
  id: 'Product ID|ID',
  active: 'Active (0/1)|Active|Status',
  name: 'Name *',
  categories: 'Categories (x,y,z...)|Categories|Category',
  gross: 'Price tax included|Price (tax incl.)',
  net: 'Price tax excluded|Price (tax excl.)|Price tax excluded or Price tax included|Price',
  taxRule: 'Tax rules ID|Tax rule ID',
  amountOff: 'Discount amount',
  percentOff: 'Discount percent',
  saleFrom: 'Discount from (yyyy-mm-dd)|Discount from',
  saleTo: 'Discount to (yyyy-mm-dd)|Discount to',
  sku: 'Reference #',
  brand: 'Manufacturer|Brand',
  ean: 'EAN13|EAN-13|GTIN',
  upc: 'UPC',
  isbn: 'ISBN',
  mpn: 'MPN',
  quantity: 'Quantity',
  outOfStock: 'Out of stock action|Action when out of stock|Out of stock',
  orderable: 'Available for order (0 = No, 1 = Yes)|Available for order',
  visibility: 'Visibility',
  summary: 'Summary|Short description',
  description: 'Description',
  tags: 'Tags (x,y,z...)|Tags',
  slug: 'URL rewritten|Rewritten URL',
  createdAt: 'Product creation date',
  images: 'Image URLs (x,y,z...)|Image URLs|Image',
  features: 'Feature(Name:Value:Position)|Feature(Name:Value:Position:Customized)',
};

const layout: Layout<keyof typeof headings> = {
  name: 'prestashop-csv',
  headings,
  signature: 'Active (0/1)|Tax rules ID|Categories (x,y,z...)|Price (tax excl.)|Price tax excluded',
  required: ['name', 'active'],
  prices: ['gross', 'net', 'amountOff'],
  dates: ['saleFrom', 'saleTo', 'createdAt'],
  warnings: (columns) => [
    ...(columns.has('gross') ? [] : ['The prices are without tax, and the file gives no rate to add.']),
    'PrestaShop keeps combinations in another file, which is not read. So each product has one variant, at its base price.',
  ],
  idOf: (row) => wholeId(row.get('id')) || row.get('sku') || idFromName(row.get('name')),
  map: (row, rows, mapping) => ({
    name: row.get('name'),
    slug: row.get('slug'),
    ...descriptionOf(cleanLabel(row.get('description')) ? row.get('description') : row.get('summary')),
    brand: namesIn(row.get('brand'), '\n')[0],
    published:
      readPublished(row.get('active'), mapping) && /^(both|catalog|search|)$/.test(fold(row.get('visibility'))),
    images: splitList(row.get('images'), /,\s*(?=https?:|\.*\/)|,$/).map((url) => ({ url })),
    categories: namesIn(row.get('categories'), ',').map(slashPath),
    facetValues: facet('Tag', splitList(row.get('tags'), ',')),
    attributes: fields(
      [...row.get('features').matchAll(/(?:^|,)([^:,]+):([^:]+?)(?::\d*)*(?=,[^:,]+:|,?$)/g)].map(
        ([, name = '', value = '']) => [name, value],
      ),
    ),
    customFields: fields([['shortDescription', cleanLabel(row.get('summary'))]]),
    createdAt: readDate(row.date('createdAt'), mapping),
    variants: mapping.variants(
      rows,
      () => ({ sku: row.get('sku') }),
      () => offerOf(row, mapping),
    ),
  }),
};

const LIST_HEADER =
  'Product ID;Image;Name;Reference;Category;Price (tax excl.);Price (tax incl.);Quantity;Status;Position'.split(';');

const STATUS_FAULT =
  'Status is 1 only where a product is sold out, as PrestaShop 1.7 writes it by mistake. The others are kept as drafts: set it to 1 for those that the shop shows.';

const COMBINATIONS =
  "is PrestaShop's file of combinations, which is not read: it has neither the products' names nor their prices. Give the file of products.";

/** PrestaShop's import sheet, or the export of its product list, whose headings but the first are translated. */
export function prestaShopCsv(header: string[], below: string[][]): TableFormat | undefined {
  if (header.some((heading) => /^(attributenametypeposition|impactonprice)$/.test(fold(heading))))
    throw new SetupError(COMBINATIONS);
  const rows = below.filter((cells) => cells.some(Boolean));
  const isListRow = ([, image = '', , , , net = '', gross = '', , status = '']: string[]) =>
    /^(http|$)/.test(image) && /\d/.test(net) && /\d/.test(gross) && /^[01]$/.test(status);
  const isList =
    header[0] === LIST_HEADER[0] && header.length === LIST_HEADER.length && rows.length > 0 && rows.every(isListRow);
  const format = platformTable(layout, header) ?? (isList ? platformTable(layout, LIST_HEADER) : undefined);
  if (isList && rows.every((cells) => (cells[8] === '1') === Number(cells[7]) <= 0))
    format?.warnings?.push(STATUS_FAULT);
  return format;
}

type PrestaRow = TableRow<keyof typeof headings>;

const MAX_TAX_RATE = 0.3;

/** PrestaShop prefers a discount's amount to its percentage, and takes the amount off the price with tax. */
function priceOf(row: PrestaRow, mapping: Mapping): VariantPrice {
  // PrestaShop keeps six decimals, so 12.397 is no thousand.
  const amount = (text: string) => (mapping.prices.decimalMark === ',' ? text : text.replace(/^\d+\.\d{3}$/, '$&0'));
  const texts = {
    price: amount(row.get('gross') || row.get('net')),
    saleFrom: row.date('saleFrom'),
    saleTo: row.date('saleTo'),
    excludesLastDay: true,
  };
  const [amountOff, percentOff] = [amount(row.get('amountOff')), row.get('percentOff')];
  if (isBlank(amountOff) || isZero(amountOff)) return priceVariant({ ...texts, percentOff }, mapping);
  if (row.get('gross') !== '' || isZero(row.get('taxRule'))) return priceVariant({ ...texts, amountOff }, mapping);

  // Once a discount has ended, its size changes nothing.
  const free = priceVariant({ ...texts, percentOff: '100' }, mapping);
  if (free.compareAtPrice === undefined && !free.scheduledPrices) return free;
  // A percentage holds with and without tax, so it serves where it is the same discount as the amount.
  const net = mapping.prices.read(texts.price);
  const netOff = net.price - priceVariant({ price: texts.price, percentOff }, mapping).price;
  const grossOff = mapping.prices.read(amountOff, net.currencyCode).price;
  if (grossOff >= netOff - 1 && grossOff <= netOff * (1 + MAX_TAX_RATE) + 1)
    return priceVariant({ ...texts, percentOff }, mapping);
  throw new InvalidInput(
    'price',
    `the discount amount ${quoted(amountOff)} includes tax and the price does not, and the file gives no rate: add "Price tax included", or give the discount in percent`,
  );
}

function offerOf(row: PrestaRow, mapping: Mapping): VariantDraft {
  // The action 0 denies orders, 1 allows them, and 2 is the shop's default, which denies them unless it is changed.
  const isUnlimited = readFlag(row.get('outOfStock')) === true;
  return {
    ...priceOf(row, mapping),
    customFields: fields([
      ['barcode', row.get('ean') || row.get('upc') || row.get('isbn')],
      ['mpn', row.get('mpn')],
    ]),
    stock: readStock({ quantity: row.get('quantity'), availability: row.get('orderable'), isUnlimited }, mapping),
  };
}

/** The importer takes ids as well as names, and an id means nothing to a shopper. */
const namesIn = (list: string, separator: string) =>
  splitList(list, separator).filter((name) => !/^[\d.]+$/.test(name));
