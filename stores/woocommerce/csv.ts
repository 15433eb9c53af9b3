import type { Row, Rows, TableFormat } from '../files/Format.ts';
import { readAvailability, readFlag, readPublished, readStock, sharedStock } from '../mapping/availability.ts';
import { fields, type Mapping, type Stock, type VariantDraft, type VariantKey } from '../mapping/Mapping.ts';
import { MissingPrice } from '../mapping/PriceReader.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { categoryPath, cleanLabel, fold, idFromName, splitList, wholeId } from '../mapping/text.ts';
import { withOpenChoices } from './anyVariations.ts';
import { wooColumns, type WooField } from './csvColumns.ts';
import { GROUPED, ORPHAN, unpriced, wooAttributes, wooCategories, wooDescription, wooMeta } from './productFields.ts';

type Cell = (field: WooField) => string;

/** WooCommerce's product CSV. A variation names its parent by id or by SKU, and may lie anywhere in the file. */
export function wooCsv(header: string[], below: string[][]): TableFormat | undefined {
  const found = wooColumns(header, below);
  if (found === undefined) return undefined;
  const { columns, attributes, measures, meta } = found;

  const cellsOf = (data: string[]): Cell => {
    const cell = columns.of(data);
    return (field) => (field === 'id' ? wholeId(cell('id')) : unguard(cell(field)));
  };
  const isVariation = (cell: Cell) => /variation/i.test(cell('type')) || (cell('type') === '' && cell('parent') !== '');
  const parentOf = (rows: Rows<string[]>) => rows.find(({ data }) => !isVariation(cellsOf(data)));
  const metaOf = (data: string[]) => wooMeta(meta.map(({ key, position }) => [key, unguard(data[position])]));

  const attributesOf = (data: string[]) =>
    attributes.map(({ name, values, visible }) => ({
      name: unguard(data[name]),
      text: unguard(data[values]),
      values: itemsOf(unguard(data[values])),
      isVisible: readFlag(data[visible] ?? '') ?? true,
    }));

  /** A variation has one value of an attribute, so a comma in it parts nothing. Names are spelled as its parent's. */
  function keyOf({ data }: Row<string[]>, parent: string[]): VariantKey {
    const cell = cellsOf(data);
    if (!isVariation(cell)) return { sku: cell('sku') };
    const options = attributesOf(data).map(({ name, text }) => {
      const value = text.replaceAll('\\,', ',');
      const listed = attributesOf(parent).find((attribute) => fold(attribute.name) === fold(name));
      return [
        listed?.name || name,
        listed?.values.find((one) => one.toLowerCase() === value.toLowerCase()) ?? value,
      ] as const;
    });
    return { externalId: cell('id'), sku: cell('sku'), options: fields(options) };
  }

  function mapVariant(data: string[], parent: Cell, mapping: Mapping): VariantDraft {
    const cell = cellsOf(data);
    if (cell('price') + cell('sale') === '') throw unpriced();
    const texts = { price: cell('price'), sale: cell('sale'), saleFrom: cell('saleFrom'), saleTo: cell('saleTo') };
    const [price, barcode] = [priceVariant(texts, mapping), fields([['barcode', cell('gtin')]])];
    if (!isVariation(cell)) return { ...price, stock: stockOf(cell, mapping), customFields: barcode };
    return {
      ...price,
      stock: variationStock(cell, parent, mapping),
      image: { url: itemsOf(cell('images'))[0] ?? '' },
      customFields: [...barcode, ...metaOf(data)],
    };
  }

  return {
    name: 'woocommerce-csv',
    minCells: columns.positionOf('price') + 1,
    allowsPadding: true,
    warnings: ['The prices are as they were entered, which may be without the tax that the shop adds.'],
    keysOf(data) {
      const cell = cellsOf(data);
      if (isVariation(cell)) return [cell('parent').replace(/^id:\s*/i, 'id:')].filter(Boolean);
      if (/simple|external|grouped/i.test(cell('type'))) return [];
      return [cell('id') && `id:${cell('id')}`, cell('sku')].filter(Boolean);
    },
    pricesOf: (data) => [columns.of(data)('price'), columns.of(data)('sale')],
    // Translations of a product share its SKU. Each is followed by its own variations.
    split(rows) {
      const families: [Row<string[]>, ...Row<string[]>[]][] = [];
      const byId = new Map<string, Row<string[]>[]>();
      for (const row of rows.filter(({ data }) => !isVariation(cellsOf(data)))) {
        const family: (typeof families)[number] = [row];
        families.push(family);
        byId.set(`id:${cellsOf(row.data)('id')}`, family);
      }
      if (families.length === 0) return [rows];
      for (const row of rows.filter(({ data }) => isVariation(cellsOf(data)))) {
        const above = families.findLast(([{ line }]) => line < row.line) ?? families[0];
        (byId.get(cellsOf(row.data)('parent')) ?? above)?.push(row);
      }
      return families;
    },
    idOf(rows) {
      const parent = parentOf(rows);
      if (parent === undefined) return /^id:(\d+)$/.exec(cellsOf(rows[0].data)('parent'))?.[1] ?? '';
      const cell = cellsOf(parent.data);
      return cell('id') || cell('sku') || idFromName(cell('name'));
    },
    map(rows, mapping) {
      const parent = parentOf(rows);
      if (parent === undefined) {
        for (const { line } of rows) mapping.skipRow(`${ORPHAN}, or is not a variable product`, line);
        return undefined;
      }
      const { data } = parent;
      const cell = cellsOf(data);
      if (/grouped/i.test(cell('type'))) {
        mapping.warn(GROUPED);
        return undefined;
      }
      const variations = rows.filter((row) => row !== parent);
      if (variations.length === 0 && /variable/i.test(cell('type')) && cell('price') === '') {
        throw new MissingPrice('the variable product has no variations in the file');
      }
      const enabled = variations.filter((row) => readPublished(cellsOf(row.data)('published'), mapping));
      const offered = [enabled, variations].find((some) => some.length > 0) ?? [parent];
      const variants = mapping.variants(
        offered,
        (row) => keyOf(row, data),
        (row) => mapVariant(row.data, cell, mapping),
      );
      // A variation names each attribute that it varies by, and leaves the value blank for "Any".
      const varying = new Set(variations.flatMap((row) => attributesOf(row.data).map(({ name }) => fold(name))));
      const optionLists = attributesOf(data)
        .filter(({ name }) => name !== '' && varying.has(fold(name)))
        .map(({ name, values }) => values.map((value) => ({ name, value })));
      const own = wooAttributes(attributesOf(data), itemsOf(cell('tags')), variants);
      const sizes = fields(
        measures.map(({ name, unit, position }) => [name, data[position] ? `${data[position]} ${unit}` : '']),
      );
      const summary = unescapeLines(cell('summary'));
      return {
        name: cell('name'),
        ...wooDescription(unescapeLines(cell('description')), summary),
        brand: categoryPath(itemsOf(cell('brands'))[0] ?? '').at(-1),
        url: cell('url'),
        published:
          readPublished(cell('published'), mapping) &&
          fold(cell('visibility')) !== 'hidden' &&
          (variations.length === 0 || enabled.length > 0),
        images: itemsOf(cell('images')).map((url) => ({ url })),
        categories: wooCategories(itemsOf(cell('categories')).map(categoryPath)),
        facetValues: own.facetValues,
        attributes: [...(own.attributes ?? []), ...sizes],
        customFields: [...fields([['shortDescription', cleanLabel(summary)]]), ...metaOf(data)],
        variants: withOpenChoices(variants, optionLists),
      };
    },
  };
}

function stockOf(cell: Cell, mapping: Mapping): Stock {
  const takesBackorders = fold(cell('backorders')) === 'notify' || readFlag(cell('backorders')) === true;
  const isUnlimited = cell('stock') !== '' && takesBackorders;
  return readStock({ quantity: cell('stock'), availability: cell('inStock'), isUnlimited }, mapping);
}

/** A variation that keeps no count draws on its parent's. The exporter leaves its cell blank, and the importer takes "parent". */
function variationStock(cell: Cell, parent: Cell, mapping: Mapping): Stock {
  const inherits = fold(cell('stock')) === 'parent' || (cell('stock') === '' && parent('stock') !== '');
  if (!inherits) return stockOf(cell, mapping);
  const own = readAvailability(cell('inStock'));
  return own?.quantity === 0 ? own : sharedStock(stockOf(parent, mapping));
}

/** The exporter puts an apostrophe before what a spreadsheet would run as a formula. */
const unguard = (text = '') => text.replace(/^'(?=[-=+@])/, '');

/** Commas part a list, and one inside a value has a backslash before it. */
const itemsOf = (text = '') => splitList(text, /(?<!\\),/).map((item) => item.replaceAll('\\,', ','));

const unescapeLines = (text: string) => text.replace(/\\\\n|\n?\\n/g, (escape) => (escape === '\\\\n' ? '\\n' : '\n'));
