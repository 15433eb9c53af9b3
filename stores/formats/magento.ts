import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock, shownVariants } from '../mapping/availability.ts';
import { readDate } from '../mapping/dates.ts';
import { fields, type Mapping, privateFields, type Stock, type VariantDraft } from '../mapping/Mapping.ts';
import { priceVariant, saleUnlessZero } from '../mapping/priceVariant.ts';
import { cleanLabel, descriptionOf, fold, nameFromSlug, slashPath, splitList } from '../mapping/text.ts';
import { type Layout, platformTable, type TableRow } from './platformTable.ts';

const headings = {
  sku: 'sku',
  storeView: 'store_view_code',
  type: 'product_type',
  name: 'name',
  slug: 'url_key',
  description: 'description',
  summary: 'short_description',
  categories: 'categories',
  online: 'product_online|status',
  visibility: 'visibility',
  price: 'price',
  sale: 'special_price',
  saleFrom: 'special_price_from_date|special_from_date',
  saleTo: 'special_price_to_date|special_to_date',
  quantity: 'qty',
  inStock: 'is_in_stock',
  isManaged: 'manage_stock',
  inheritsManaged: 'use_config_manage_stock',
  backorders: 'allow_backorders',
  inheritsBackorders: 'use_config_backorders',
  reserve: 'out_of_stock_qty',
  inheritsReserve: 'use_config_min_qty',
  image: 'base_image',
  images: 'additional_images',
  attributes: 'additional_attributes',
  variations: 'configurable_variations',
  customOptions: 'custom_options',
  barcode: 'barcode|gtin|ean|upc',
  mpn: 'mpn',
  labels: 'configurable_variation_labels',
  createdAt: 'created_at',
  updatedAt: 'updated_at',
};
type Field = keyof typeof headings;
type MagentoRow = TableRow<Field>;

const layout: Layout<Field> = {
  name: 'magento-csv',
  headings,
  signature: 'attribute_set_code|store_view_code|product_online|configurable_variations',
  required: ['sku', 'name', 'price'],
  prices: ['price', 'sale'],
  dates: ['saleFrom', 'saleTo', 'createdAt', 'updatedAt'],
  warnings: () => ['The prices are as they were entered, which may be without tax, and before any catalog price rule.'],
  keysOf: (row) => [row.get('sku'), ...variationsOf(row).keys()],
  split(rows) {
    // A store view's row only overrides the default one of its SKU.
    const bySku = new Map<string, MagentoRow>();
    for (const row of rows) {
      const known = bySku.get(row.get('sku'));
      if (!known || (known.get('storeView') !== '' && row.get('storeView') === '')) bySku.set(row.get('sku'), row);
    }
    const childrenOf = (row: MagentoRow) => [...variationsOf(row).keys()].flatMap((sku) => bySku.get(sku) ?? []);
    const children = new Set([...bySku.values()].flatMap(childrenOf));
    const repeats = rows.filter((row) => row.get('storeView') === '' && bySku.get(row.get('sku')) !== row);
    return [...bySku.values(), ...repeats].filter((row) => !children.has(row)).map((row) => [row, ...childrenOf(row)]);
  },
  idOf: (row) => row.get('sku'),
  map(product, [, ...children], mapping) {
    const type = fold(product.get('type'));
    if (type === 'grouped' || type === 'bundle') {
      mapping.warn(
        `the ${type} product ${quoted(product.get('sku'))} was passed over: its price depends on the members chosen`,
      );
      return undefined;
    }
    if (/\brequired=1\b/.test(product.get('customOptions')))
      mapping.warn('the custom options that a shopper must choose are not read, nor what they add to the price');
    const variations = variationsOf(product);
    for (const sku of variations.keys()) {
      if (!children.some((child) => child.get('sku') === sku))
        mapping.skipRow(`the variation ${quoted(sku)} is not in the file`, product.line);
    }
    if (type === 'configurable' && variations.size === 0) {
      throw new InvalidInput('variants', 'the configurable product lists no configurable_variations');
    }
    const offered = shownVariants(children, (row) => readPublished(row.get('online'), mapping));
    const attributes = pairsOf(product.get('attributes'));
    return {
      name: product.get('name'),
      slug: product.get('slug'),
      ...descriptionOf(product.get('description') || product.get('summary')),
      brand: new Map(attributes).get('manufacturer'),
      published: readPublished(product.get('online'), mapping) && isListed(product, mapping) && offered.any,
      images: imagesOf(product),
      // A path starts with the store's root, which shoppers never see.
      categories: splitList(product.get('categories'), /[,|](?! )/).map((path) => slashPath(path).slice(1)),
      customFields: [
        ...fields([['shortDescription', cleanLabel(product.get('summary'))]]),
        ...privateFields(attributes),
      ],
      createdAt: readDate(product.date('createdAt'), mapping),
      updatedAt: readDate(product.date('updatedAt'), mapping),
      variants: mapping.variants(
        variations.size > 0 ? offered.parts : [product],
        (row) => ({ sku: row.get('sku'), options: optionsOf(row, product, variations.get(row.get('sku'))) }),
        (row) => offerOf(row, product, mapping),
      ),
    };
  },
};

/** Magento 2's product CSV. A configurable product names the rows that are its variants, and they hold the prices. */
export const magentoCsv = (header: string[]): TableFormat | undefined => platformTable(layout, header);

/** Written code=value,code=value. A value may hold a comma, and may be in quotes. */
const pairsOf = (text: string) =>
  splitList(text, /,(?=\s*\w+=)/).map((pair): [string, string] => {
    const [code = '', ...value] = pair.split('=');
    return [code, value.join('=').replace(/^"(.*)"$/s, '$1')];
  });

/** The options of each child, by its SKU. */
function variationsOf(row: MagentoRow): Map<string, [string, string][]> {
  const variations = new Map<string, [string, string][]>();
  for (const pairs of splitList(row.get('variations'), '|').map(pairsOf)) {
    const sku = new Map(pairs).get('sku');
    const options = pairs.filter(([code]) => !/^(sku|default|display|price|image)$/.test(code));
    if (sku && sku !== row.get('sku')) variations.set(sku, [...(variations.get(sku) ?? []), ...options]);
  }
  return variations;
}

/** Some versions list only one of a child's options with its parent. */
function optionsOf(child: MagentoRow, parent: MagentoRow, listed?: [string, string][]): VariantDraft['options'] {
  if (listed === undefined) return [];
  const labels = new Map(pairsOf(parent.get('labels')));
  const own = pairsOf(child.get('attributes')).filter(([code]) => code === 'color' || code === 'size');
  return fields(
    [...new Map([...own, ...listed])].map(([code, value]) => [labels.get(code) ?? nameFromSlug(code), value]),
  );
}

function isListed(row: MagentoRow, mapping: Mapping): boolean {
  const visibility = fold(row.get('visibility'));
  if (/^([ck]atalog.*|search|[234]|)$/.test(visibility)) return true;
  if (!/^(notvisibleindividually|1)$/.test(visibility))
    mapping.warn(`the visibility ${quoted(row.get('visibility'))} is not known, so the product is kept as a draft`);
  return false;
}

const imagesOf = (row: MagentoRow) =>
  [row.get('image'), ...splitList(row.get('images'), ',')]
    .filter((url) => url !== '' && url !== 'no_selection')
    .map((url) => ({ url }));

function offerOf(row: MagentoRow, product: MagentoRow, mapping: Mapping): VariantDraft {
  // A special price runs for whole days, whatever time is written with them.
  const dayOf = (field: Field) => row.date(field).replace(/ \d\d?:[0-5]\d(:\d\d)?( [AP]M)?$/i, '');
  const sale = saleUnlessZero(row.get('sale'), mapping);
  const isParentSoldOut = row !== product && readFlag(product.get('inStock')) === false;
  const attributes = new Map(pairsOf(row.get('attributes')));
  const identifier = (field: 'barcode' | 'mpn') =>
    [
      field,
      row.get(field) ||
        (headings[field]
          .split('|')
          .map((code) => attributes.get(code))
          .find(Boolean) ??
          ''),
    ] as const;
  return {
    customFields: fields([identifier('barcode'), identifier('mpn')]),
    ...priceVariant({ price: row.get('price'), sale, saleFrom: dayOf('saleFrom'), saleTo: dayOf('saleTo') }, mapping),
    image: row === product ? undefined : imagesOf(row)[0],
    stock: isParentSoldOut ? { quantity: 0 } : stockOf(row, mapping),
  };
}

/** A setting counts only where the row does not inherit the store's, which is taken to be Magento's default. */
function stockOf(row: MagentoRow, mapping: Mapping): Stock {
  const own = (field: Field, inherits: Field) => (readFlag(row.get(inherits)) ? '' : row.get(field));
  if (readFlag(own('isManaged', 'inheritsManaged')) === false) return {};
  const isUnlimited = Number(own('backorders', 'inheritsBackorders')) > 0;
  const stock = readStock({ quantity: row.get('quantity'), availability: row.get('inStock'), isUnlimited }, mapping);
  const reserve = Math.ceil(Number(own('reserve', 'inheritsReserve')));
  return stock?.quantity && reserve > 0 ? { quantity: Math.max(stock.quantity - reserve, 0) } : stock;
}
