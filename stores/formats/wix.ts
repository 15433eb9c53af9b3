import { InvalidInput } from '../../platform/errors.ts';
import { quoted } from '../../platform/messages.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readPublished, readStock, sharedStock, shownVariants } from '../mapping/availability.ts';
import { fields, type Mapping, type VariantDraft } from '../mapping/Mapping.ts';
import { isZero, priceVariant, type PriceTexts } from '../mapping/priceVariant.ts';
import { descriptionOf, fold, nameFromSlug, splitList } from '../mapping/text.ts';
import { combinations, type Layout, platformTable, type TableRow } from './platformTable.ts';

/** The older layout's heading first, then the newer's. */
const headings = {
  handle: 'handleId|handle',
  kind: 'fieldType',
  name: 'name',
  description: 'description|plainDescription',
  images: 'productImageUrl|media',
  imageAlt: 'mediaAltText',
  collections: 'collection',
  categorySlugs: 'categorySlugs',
  brand: 'brand',
  visible: 'visible',
  sku: 'sku',
  barcode: 'barcode',
  price: 'price',
  compareAt: 'strikethroughPrice',
  surcharge: 'surcharge',
  discountMode: 'discountMode',
  discount: 'discountValue',
  inventory: 'inventory',
  preOrder: 'preOrderEnabled',
  preOrderLimit: 'preOrderLimit',
  optionName: 'productOptionName%d',
  optionValues: 'productOptionDescription%d|productOptionChoices%d',
  infoTitle: 'additionalInfoTitle%d',
  infoText: 'additionalInfoDescription%d',
};
type WixRow = TableRow<keyof typeof headings>;

const layout: Layout<keyof typeof headings> = {
  name: 'wix-csv',
  headings,
  signature: 'fieldType',
  required: ['handle', 'name', 'price'],
  prices: ['price', 'compareAt', 'surcharge'],
  isProduct: (row) => fold(row.get('kind')) === 'product',
  keysOf: (row) => [row.get('handle')],
  idOf: (row) => row.get('handle'),
  map(product, rows, mapping) {
    for (const row of rows.filter((one) => !/^(product|variant|media)$/.test(fold(one.get('kind'))))) {
      mapping.skipRow(`the fieldType ${quoted(row.get('kind'))} is not Product, Variant or Media`, row.line);
    }
    if (rows.filter((row) => fold(row.get('kind')) === 'product').length > 1) {
      mapping.problem('several products have this handle, and the first was taken');
    }
    const variants = shownVariants(
      rows.filter((row) => fold(row.get('kind')) === 'variant'),
      (row) => readPublished(row.get('visible'), mapping),
    );
    return {
      name: product.get('name'),
      ...descriptionOf(product.get('description')),
      brand: product.get('brand'),
      published: readPublished(product.get('visible'), mapping) && variants.any,
      images: rows.flatMap((row) =>
        splitList(row.get('images'), ';').map((id) => ({ url: imageUrl(id), altText: row.get('imageAlt') })),
      ),
      categories: [
        ...splitList(product.get('collections'), ';'),
        ...splitList(product.get('categorySlugs'), ';').map(nameFromSlug),
      ].map((name) => [name]),
      attributes: fields(product.pairs('infoTitle', 'infoText')),
      variants:
        variants.parts.length > 0 ? listedVariants(product, variants.parts, mapping) : choices(product, mapping),
    };
  },
};

/** Wix's product CSV, in both layouts. Rows share a handle, and `fieldType` says what each is. */
export const wixCsv = (header: string[]): TableFormat | undefined => platformTable(layout, header);

function listedVariants(product: WixRow, rows: WixRow[], mapping: Mapping): VariantDraft[] {
  const names = product.all('optionName');
  return mapping.variants(
    rows,
    (row) => ({
      sku: row.get('sku'),
      options: fields(row.all('optionValues').map((value, n) => [names[n] ?? '', choiceName(value)])),
    }),
    (row) => offerOf(row, product, mapping),
  );
}

/** Options that have no rows of their own share the product's price and stock. */
function choices(product: WixRow, mapping: Mapping): VariantDraft[] {
  const lists = product.pairs('optionName', 'optionValues');
  const all = combinations(lists.map(([name, values]) => [name, splitList(values, ';').map(choiceName)]));
  const offer = offerOf(product, product, mapping);
  const stock = all.length > 1 ? sharedStock(offer.stock) : offer.stock;
  return all.map((options) => ({ ...offer, stock, options, sku: product.get('sku') }));
}

function offerOf(row: WixRow, product: WixRow, mapping: Mapping): VariantDraft {
  const priced = row.get('price') === '' ? product : row;
  const texts = { price: priced.get('price'), compareAt: priced.get('compareAt'), surcharges: [row.get('surcharge')] };
  const counted = row.get('inventory') === '' ? product : row;
  const isUnlimited = readFlag(counted.get('preOrder')) === true && counted.get('preOrderLimit') === '';
  const stock = readStock({ quantity: counted.get('inventory'), isUnlimited }, mapping);
  return {
    ...priceVariant({ ...texts, ...discountOf(product) }, mapping),
    customFields: fields([['barcode', row.get('barcode')]]),
    stock: counted === row ? stock : sharedStock(stock),
  };
}

function discountOf(product: WixRow): Pick<PriceTexts, 'amountOff' | 'percentOff'> {
  const [mode, discount] = [product.get('discountMode'), product.get('discount')];
  if (discount === '' || isZero(discount)) return {};
  if (fold(mode) === 'percent') return { percentOff: discount };
  if (fold(mode) === 'amount') return { amountOff: discount };
  throw new InvalidInput('price', `the discountMode ${quoted(mode)} is not PERCENT or AMOUNT`);
}

/** A colour is written with its swatch, as in #ff0000:Red. */
const choiceName = (text: string) => text.replace(/^(#[\da-f]{3,8}|rgba?\([^)]*\))\s*:/i, '').trim();

/** An export gives the ids of images in Wix's media library. */
const imageUrl = (id: string) => (id.includes('/') ? id : `https://static.wixstatic.com/media/${id}`);
