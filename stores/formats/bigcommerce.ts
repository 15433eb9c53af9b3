import { quoted } from '../../platform/messages.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock, sharedStock } from '../mapping/availability.ts';
import { fields, type Mapping, type Stock, type VariantDraft } from '../mapping/Mapping.ts';
import { isZero, priceVariant, type PriceTexts } from '../mapping/priceVariant.ts';
import { descriptionOf, fold, idFromName, slashPath, splitList, wholeId } from '../mapping/text.ts';
import { type Layout, platformTable, type TableRow } from './platformTable.ts';

/** The modern layout's heading first, then the legacy one's. */
const headings = {
  kind: 'Item|Item Type',
  id: 'ID|Product ID',
  name: 'Name|Product Name',
  sku: 'SKU|Product Code/SKU',
  options: 'Options',
  description: 'Description|Product Description',
  brand: 'Brand Name',
  categories: 'Categories|Category',
  url: 'Product URL',
  barcode: 'UPC/EAN|Product UPC/EAN',
  gtin: 'Global Trade Number|Global Trade Item Number',
  mpn: 'Manufacturer Part Number',
  price: 'Price',
  sale: 'Sale Price',
  retail: 'Retail Price',
  tracking: 'Inventory Tracking|Track Inventory',
  stock: 'Current Stock|Current Stock Level',
  visible: 'Is Visible|Product Visible?',
  purchasable: 'Allow Purchases?',
  image: 'Internal Image URL (Export)',
  importedImage: 'Image URL (Import)',
  imageAlt: 'Image Description',
  isThumbnail: 'Image is Thumbnail',
  variantImage: 'Variant Image URL',
  images: 'Product Image URL - %d|Product Image File - %d',
};
type BigRow = TableRow<keyof typeof headings>;

const kindOf = (row: BigRow) => fold(row.get('kind'));

const layout: Layout<keyof typeof headings> = {
  name: 'bigcommerce-csv',
  headings,
  signature: 'Inventory Tracking|Is Visible|Internal Image URL (Export)|Product Code/SKU|Product Visible?',
  required: ['kind', 'name', 'price'],
  prices: ['price', 'sale', 'retail'],
  isProduct: (row) => kindOf(row) === 'product',
  idOf: (row) =>
    kindOf(row) === 'product' ? wholeId(row.get('id')) || row.get('sku') || idFromName(row.get('name')) : '',
  map(product, rows, mapping) {
    // Such a row may be a product's, and then the rows under it are not this one's.
    const stray = rows.findIndex((row) => !/^(product|variant|sku|rule|image|video)$/.test(kindOf(row)));
    for (const row of stray < 0 ? [] : rows.splice(stray)) {
      mapping.skipRow(`the row is, or follows, an unknown kind of item: ${quoted(row.get('kind'))}`, row.line);
    }
    const variants = rows.filter((row) => /^(variant|sku)$/.test(kindOf(row)));
    const rules = rows.filter((row) => kindOf(row) === 'rule');
    const isThumbnail = (row: BigRow) => Number(readFlag(row.get('isThumbnail')) ?? false);
    return {
      name: product.get('name'),
      slug: splitList(product.get('url'), '/').at(-1),
      ...descriptionOf(product.get('description')),
      brand: product.get('brand'),
      published: readPublished(product.get('visible'), mapping),
      images: [
        ...product.all('images').map((url) => ({ url })),
        ...rows
          .toSorted((a, b) => isThumbnail(b) - isThumbnail(a))
          .map((row) => ({ url: row.get('image') || row.get('importedImage'), altText: row.get('imageAlt') })),
      ],
      // The modern layout gives only their ids.
      categories: splitList(product.get('categories'), ';')
        .filter((path) => !/^[\d.]+$/.test(path))
        .map(slashPath),
      variants: mapping.variants(
        variants.length > 0 ? variants : [product],
        (row) => ({
          externalId: row === product ? '' : wholeId(row.get('id')),
          sku: row.get('sku'),
          options: optionsOf(row),
        }),
        (row) =>
          offerOf(
            row,
            product,
            rules.filter((rule) => appliesTo(rule, row)),
            mapping,
          ),
      ),
    };
  },
};

/** BigCommerce's product CSV, in both layouts. A product's variants, images and rules are the rows under it. */
export const bigCommerceCsv = (header: string[]): TableFormat | undefined => platformTable(layout, header);

/** Written Type=Swatch|Name=Color|Value=Red[#f00] one after another, or in a legacy row's name as [CS]Color=Red:#f00. */
function optionsOf(row: BigRow): { name: string; value: string }[] {
  const legacy = /^(sku|rule)$/.test(kindOf(row)) ? row.get('name') : '';
  const found = [
    ...row.get('options').matchAll(/Name=([^|]*)\|Value=(.*?)(?:\[(?:#|http)[^\]]*\])?\s*(?=Type=[^|]*\||$)/gs),
    ...legacy.matchAll(/\[[A-Z]+\]([^=]*)=(.*?)(?::(?:#|http)[^,]*)?(?=,\s*\[[A-Z]+\]|$)/g),
  ];
  return fields(found.map(([, name = '', value = '']) => [name.trim(), value.trim()]));
}

/** A rule names a SKU, or options, of whose values a variant must have one each. */
function appliesTo(rule: BigRow, variant: BigRow): boolean {
  if (rule.get('sku') !== '') return rule.get('sku') === variant.get('sku');
  const [wanted, own] = [optionsOf(rule), optionsOf(variant)];
  const met = wanted.filter(({ name, value }) => own.some((one) => one.name === name && one.value === value));
  return wanted.length > 0 && wanted.every(({ name }) => met.some((one) => one.name === name));
}

function offerOf(row: BigRow, product: BigRow, rules: BigRow[], mapping: Mapping): VariantDraft {
  const isRefused = [product, row, ...rules].some((one) => readFlag(one.get('purchasable')) === false);
  return {
    ...priceVariant(pricesOf(row, product, rules), mapping),
    image: { url: row.get('variantImage') },
    customFields: fields([
      ['barcode', row.get('barcode') || row.get('gtin')],
      ['mpn', row.get('mpn')],
    ]),
    stock: isRefused ? { quantity: 0 } : stockOf(row, product, mapping),
  };
}

/** A sale price other than 0 replaces the price. A variant without a price has its product's, changed by the rules. */
function pricesOf(row: BigRow, product: BigRow, rules: BigRow[]): PriceTexts {
  const saleOf = (one: BigRow) => (isZero(one.get('sale')) ? '' : one.get('sale'));
  const priced = /^(\[|$)/.test(row.get('price')) ? product : row;
  const sale = saleOf(row) || saleOf(priced);
  let texts: PriceTexts = { price: sale || priced.get('price'), compareAt: priced.get(sale ? 'price' : 'retail') };
  for (const rule of priced === row ? rules : [row, ...rules]) {
    const [, change = 'FIXED', amount = ''] = /^(?:\[(ADD|REMOVE|FIXED)\])?\s*(.*)$/is.exec(rule.get('price')) ?? [];
    if (amount === '') continue;
    const surcharges = [...(texts.surcharges ?? []), /remove/i.test(change) ? `-${amount}` : amount];
    texts = /fixed/i.test(change) ? { price: amount } : { price: texts.price, surcharges };
  }
  return texts;
}

function stockOf(row: BigRow, product: BigRow, mapping: Mapping): Stock {
  const tracking = fold(product.get('tracking')).replace(/^by/, '');
  if (tracking === 'none') return {};
  if (tracking !== 'product' || row === product) return readStock({ quantity: row.get('stock') }, mapping);
  return sharedStock(readStock({ quantity: product.get('stock') }, mapping));
}
