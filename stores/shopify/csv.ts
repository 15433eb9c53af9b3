import { Columns } from '../files/Columns.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock } from '../mapping/availability.ts';
import { fields, type Mapping, privateFields, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { descriptionOf, fold, idFromName, splitList } from '../mapping/text.ts';
import { ShopifyGrouping, shopifyOptions } from './json.ts';

/** The older heading first, then the newer. */
const headings = {
  handle: 'Handle|URL handle',
  title: 'Title',
  body: 'Body (HTML)|Description|Body',
  vendor: 'Vendor',
  category: 'Product Category|Standardized Product Type|Standard Product Type',
  googleCategory: 'Google Shopping / Google Product Category',
  type: 'Type|Custom Product Type|Product Type',
  collection: 'Collection',
  tags: 'Tags',
  published: 'Published|Published on online store',
  status: 'Status',
  name1: 'Option1 Name',
  name2: 'Option2 Name',
  name3: 'Option3 Name',
  value1: 'Option1 Value',
  value2: 'Option2 Value',
  value3: 'Option3 Value',
  sku: 'Variant SKU|SKU',
  barcode: 'Variant Barcode|Barcode|Variant Barcodes|Barcodes',
  mpn: 'Google Shopping / MPN|Google Shopping / Manufacturer part number (MPN)',
  grams: 'Variant Grams|Weight value (grams)',
  price: 'Variant Price|Price',
  compareAt: 'Variant Compare At Price|Compare-at price',
  tracker: 'Variant Inventory Tracker|Inventory tracker',
  quantity: 'Variant Inventory Qty|Inventory quantity',
  policy: 'Variant Inventory Policy|Continue selling when out of stock',
  image: 'Image Src|Product image URL',
  imagePosition: 'Image Position',
  imageAlt: 'Image Alt Text',
  variantImage: 'Variant Image|Variant image URL',
  seoTitle: 'SEO Title',
  seoDescription: 'SEO Description',
};
type Cell = (field: keyof typeof headings) => string;

const ownHeadings = new Set(['variantprice', 'urlhandle', 'option1name', 'bodyhtml', 'publishedononlinestore']);

/** Shopify's product CSV. Rows share a handle: the one with the title has the product, others a variant or an image. */
export function shopifyCsv(header: string[]): TableFormat | undefined {
  if (!header.some((heading) => ownHeadings.has(fold(heading)))) return undefined;
  const columns = new Columns(header, headings);
  if (!columns.has('title', 'price')) return undefined;
  columns.refuseDoubles();
  const metafields = header.flatMap((heading, position) => {
    const [, label = '', space = '', key] =
      /^(.*)\(product\.metafields\.([^.]+)\.(.+)\)$/i.exec(heading.normalize('NFKC')) ?? [];
    return key === undefined ? [] : { label: label.trim(), key: `${space}.${key}`.toLowerCase(), position };
  });
  const handleOf = (cell: Cell) => cell('handle') || idFromName(cell('title'));
  const categoryOf = (cell: Cell) => cell('category') || cell('googleCategory');
  const groupings = new ShopifyGrouping();
  let lastHandle = '';

  function mapVariant(cell: Cell, mapping: Mapping): VariantDraft {
    const takesBackorders = fold(cell('policy')) === 'continue' || readFlag(cell('policy')) === true;
    const isUnlimited = takesBackorders || (columns.has('tracker') && cell('tracker') === '');
    return {
      ...priceVariant({ price: cell('price'), compareAt: cell('compareAt') }, mapping),
      image: { url: cell('variantImage') },
      customFields: fields([
        ['barcode', unguard(cell('barcode'))],
        ['mpn', unguard(cell('mpn'))],
        ['grams', gramsOf(cell('grams'))],
      ]),
      stock: readStock({ quantity: cell('quantity'), isUnlimited }, mapping),
    };
  }

  return {
    name: 'shopify-csv',
    minCells: 1,
    allowsPadding: true,
    keysOf(cells) {
      const cell = columns.of(cells);
      if (cell('title') !== '') groupings.observe(categoryOf(cell), cell('type'));
      return [(lastHandle = handleOf(cell) || lastHandle)];
    },
    pricesOf: (cells) => [columns.of(cells)('price'), columns.of(cells)('compareAt')],
    idOf: ([{ data }]) => handleOf(columns.of(data)),
    map(rows, mapping) {
      const all = rows.map(({ line, data }) => ({ line, data, cell: columns.of(data) }));
      const head = all.find(({ cell }) => cell('title') !== '');
      if (head === undefined) {
        for (const { line } of rows) mapping.skipRow('no row of the product has a title', line);
        return undefined;
      }
      const { cell: product, data } = head;
      const own = metafields.map((field) => ({ ...field, value: data[field.position] ?? '' }));
      const grouping = groupings.of(categoryOf(product), product('type'), splitList(product('tags'), ','));
      return {
        name: product('title'),
        slug: product('handle'),
        ...descriptionOf(product('body')),
        brand: product('vendor'),
        published: readPublished(product('published'), mapping) && readPublished(product('status'), mapping),
        images: all
          .toSorted((a, b) => positionOf(a.cell) - positionOf(b.cell))
          .map(({ cell }) => ({ url: cell('image'), altText: cell('imageAlt') })),
        facetValues: grouping.facetValues,
        categories: [...(grouping.categories ?? []), splitList(product('collection'), '>')],
        attributes: fields(own.filter(isStandard).map(({ label, value }) => [label, value])),
        customFields: [
          ...fields([
            ['seoTitle', product('seoTitle')],
            ['seoDescription', product('seoDescription')],
          ]),
          ...privateFields(own.filter((field) => !isStandard(field)).map(({ key, value }) => [key, value])),
        ],
        variants: mapping.variants(
          all.filter(({ cell }) => cell('price') + cell('sku') + cell('value1') !== ''),
          ({ cell }) => ({
            sku: unguard(cell('sku')),
            options: shopifyOptions(([1, 2, 3] as const).map((n) => [product(`name${n}`), cell(`value${n}`)])),
          }),
          ({ cell }) => mapVariant(cell, mapping),
        ),
      };
    },
  };
}

const positionOf = (cell: Cell) => Number(cell('imagePosition')) || Number.MAX_SAFE_INTEGER;

/** The attributes of Shopify's own taxonomy, such as fabric. */
const isStandard = ({ key }: { key: string }) => key.startsWith('shopify.');

/** Shopify puts an apostrophe before digits, so that a spreadsheet keeps them as text. */
const unguard = (text: string) => text.replace(/^'(?=\d)/, '');

/** Shopify writes 0 for no weight. One that a spreadsheet has reformatted is kept as it stands, since it is only shown. */
function gramsOf(text: string): string {
  const grams = Number(text);
  if (Number.isNaN(grams)) return text;
  return grams > 0 ? String(grams) : '';
}
