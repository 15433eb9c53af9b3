import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock } from '../mapping/availability.ts';
import { facet, fields, type Mapping, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant, saleUnlessZero } from '../mapping/priceVariant.ts';
import { descriptionOf, idFromName, nameFromSlug, splitList } from '../mapping/text.ts';
import { type Layout, platformTable, type TableRow } from './platformTable.ts';

const headings = {
  id: 'Product ID [Non Editable]',
  variantId: 'Variant ID [Non Editable]',
  slug: 'Product URL',
  title: 'Title',
  description: 'Description',
  sku: 'SKU',
  gtin: 'GTIN',
  mpn: 'MPN',
  optionName: 'Option Name %d',
  optionValue: 'Option Value %d',
  price: 'Price',
  sale: 'Sale Price',
  onSale: 'On Sale',
  stock: 'Stock',
  categories: 'Categories',
  tags: 'Tags',
  visible: 'Visible',
  images: 'Hosted Image URLs',
};

const layout: Layout<keyof typeof headings> = {
  name: 'squarespace-csv',
  headings,
  signature: 'Product ID [Non Editable]|Product Type [Non Editable]|Hosted Image URLs',
  required: ['title', 'price'],
  prices: ['price', 'sale'],
  isProduct: (row) => row.get('title') !== '',
  keysOf: (row) => [row.get('id') || row.get('slug')],
  idOf: (row) => row.get('id') || row.get('slug') || idFromName(row.get('title')),
  map: (product, rows, mapping) => ({
    name: product.get('title'),
    slug: product.get('slug'),
    ...descriptionOf(product.get('description')),
    published: readPublished(product.get('visible'), mapping),
    images: splitList(product.get('images'), /\s+/).map((url) => ({ url })),
    categories: splitList(product.get('categories'), ',').map((path) => splitList(path, '/').map(nameFromSlug)),
    facetValues: facet('Tag', splitList(product.get('tags'), ',')),
    variants: mapping.variants(
      rows,
      (row) => ({
        externalId: row.get('variantId'),
        sku: row.get('sku'),
        options: fields(
          row
            .pairs('optionName', 'optionValue')
            .map(([name, value], n) => [name || (product.all('optionName')[n] ?? ''), value]),
        ),
      }),
      (row) => offerOf(row, mapping),
    ),
  }),
};

/** Squarespace's product CSV. A product's row is its first variant, and the rows under it without a title are the rest. */
export const squarespaceCsv = (header: string[]): TableFormat | undefined => platformTable(layout, header);

function offerOf(row: TableRow<keyof typeof headings>, mapping: Mapping): VariantDraft {
  // A sale price stays in its cell when the sale is switched off.
  const isOnSale = readFlag(row.get('onSale') || 'no');
  if (isOnSale === undefined) throw new InvalidInput('price', `On Sale is ${quoted(row.get('onSale'))}, not Yes or No`);
  const sale = isOnSale ? saleUnlessZero(row.get('sale'), mapping) : '';
  return {
    ...priceVariant({ price: sale || row.get('price'), compareAt: sale && row.get('price') }, mapping),
    customFields: fields([
      ['barcode', row.get('gtin')],
      ['mpn', row.get('mpn')],
    ]),
    stock: readStock({ quantity: row.get('stock') }, mapping),
  };
}
