import { isCurrency } from '../../platform/money.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { facet, fields, type Mapping, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { descriptionOf, idFromName, splitList } from '../mapping/text.ts';
import { platformTable, type TableRow } from './platformTable.ts';

/** Version 2's heading first, then version 1's. */
const headings = {
  id: 'Product Id',
  handle: 'Product Handle',
  title: 'Product Title',
  description: 'Product Description',
  status: 'Product Status',
  thumbnail: 'Product Thumbnail',
  image: 'Product Image %d|Product Image %d Url|Image %d Url',
  collection: 'Product Collection Title',
  category: 'Product Category %d Name|Product Category %d',
  type: 'Product Type',
  material: 'Product Material',
  tag: 'Product Tag %d',
  tags: 'Product Tags',
  createdAt: 'Product Created At',
  variantId: 'Variant Id',
  variantTitle: 'Variant Title',
  sku: 'Variant Sku',
  barcode: 'Variant Barcode',
  ean: 'Variant Ean',
  upc: 'Variant Upc',
  quantity: 'Variant Inventory Quantity',
  isManaged: 'Variant Manage Inventory',
  backorder: 'Variant Allow Backorder',
  optionName: 'Variant Option %d Name|Option %d Name',
  optionValue: 'Variant Option %d Value|Option %d Value',
};
type MedusaRow = TableRow<keyof typeof headings>;

/** Medusa's product CSV: a row for each variant, with a column of prices for each currency and each region. */
export function medusaCsv(header: string[]): TableFormat | undefined {
  const priceColumns = header
    .flatMap((heading, position) => {
      const [, own, regional] =
        /^(?:variant[\s_-]*)?price[\s_-]*(?:([a-z]{3})|.*\[([a-z]{3})\])$/i.exec(heading.normalize('NFKC')) ?? [];
      const currency = (own ?? regional ?? '').toUpperCase();
      return isCurrency(currency) ? { currency, position, isRegional: own === undefined } : [];
    })
    .sort((a, b) => Number(a.isRegional) - Number(b.isRegional));
  if (priceColumns.length === 0) return undefined;
  /** The currencies in which the file has a price. */
  const currencies = new Set<string>();
  const priceOf = ({ data }: MedusaRow, currency: string) =>
    priceColumns.map((column) => column.currency === currency && data[column.position]).find(Boolean) || '';

  function offerOf(row: MedusaRow, mapping: Mapping): VariantDraft {
    const main = mapping.prices.choose([...currencies]);
    const priced = (currency: string) => priceVariant({ price: priceOf(row, currency), currency }, mapping);
    const isUnlimited = readFlag(row.get('isManaged')) === false || readFlag(row.get('backorder')) === true;
    return {
      ...priced(main),
      prices: [...currencies].filter((currency) => currency !== main && priceOf(row, currency) !== '').map(priced),
      name: row.get('variantTitle'),
      customFields: fields([['barcode', row.get('barcode') || row.get('ean') || row.get('upc')]]),
      stock: readStock({ quantity: row.get('quantity'), isUnlimited }, mapping),
    };
  }

  const idOf = (row: MedusaRow) => row.get('id') || row.get('handle') || idFromName(row.get('title'));
  const format = platformTable(
    {
      name: 'medusa-csv',
      headings,
      signature: 'Product Handle|Variant Manage Inventory',
      required: ['title'],
      prices: [],
      warnings: (columns) => (columns.has('quantity') ? [] : ['The file holds no stock counts and no sale prices.']),
      isProduct: (row) => row.get('title') !== '',
      keysOf: (row) => [row.get('id'), row.get('handle') || idOf(row)],
      idOf,
      map: (product, rows, mapping) => ({
        name: product.get('title'),
        slug: product.get('handle'),
        ...descriptionOf(product.get('description')),
        // Medusa imports a product without a status as a draft.
        published: readPublished(product.get('status') || 'draft', mapping),
        images: [product.get('thumbnail'), ...product.all('image')].map((url) => ({ url })),
        categories: namesIn([product.get('collection'), ...product.all('category')]).map((name) => [name]),
        facetValues: [
          ...facet('Type', [product.get('type')]),
          ...facet('Material', [product.get('material')]),
          ...facet('Tag', namesIn([...product.all('tag'), ...splitList(product.get('tags'), ',')])),
        ],
        createdAt: readDate(product.get('createdAt'), mapping),
        variants: mapping.variants(
          rows,
          (row) => ({
            externalId: row.get('variantId'),
            sku: row.get('sku'),
            options: fields(row.pairs('optionName', 'optionValue')),
          }),
          (row) => offerOf(row, mapping),
        ),
      }),
    },
    header,
  );
  function pricesOf(data: string[]): string[] {
    for (const { currency, position } of priceColumns) if (data[position]) currencies.add(currency);
    return priceColumns.map(({ position }) => data[position] ?? '');
  }
  return format && { ...format, pricesOf };
}

/** Some versions export a category's or a tag's id in the place of its name. */
const namesIn = (texts: string[]) => texts.filter((text) => !/^(p(cat|tag)_\w+)?$/.test(text));
