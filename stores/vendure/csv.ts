import { InvalidInput } from '../../platform/errors.ts';
import { Columns } from '../files/Columns.ts';
import type { TableFormat } from '../files/Format.ts';
import { readFlag, readStock } from '../mapping/availability.ts';
import { fields, type Mapping, privateFields, type VariantDraft, type VariantKey } from '../mapping/Mapping.ts';
import { priceVariant } from '../mapping/priceVariant.ts';
import { categoryPath, descriptionOf, fold, idFromName, splitList } from '../mapping/text.ts';
import { languageTag, takeBrand } from './channel.ts';

/** A column is named in one language, as in name:de, or for all of them. */
function headingsIn(language: string) {
  const named = (heading: string) => `${heading}:${language}|${heading}`;
  return {
    name: named('name'),
    slug: named('slug'),
    description: named('description'),
    assets: named('assets'),
    facets: named('facets'),
    optionGroups: named('optionGroups'),
    optionValues: named('optionValues'),
    sku: named('sku'),
    price: named('price'),
    stockOnHand: named('stockOnHand'),
    trackInventory: named('trackInventory'),
    variantAssets: named('variantAssets'),
    variantFacets: named('variantFacets'),
  };
}

/** Vendure's product import CSV. A row with a name starts a product, and the rows under it are further variants. */
export function vendureCsv(header: string[]): TableFormat | undefined {
  const languages = header.flatMap((heading) => /^name\s*:\s*([a-z]{2,3}(?:[-_ ]\w+)?)$/i.exec(heading)?.[1] ?? []);
  const main = languages.find((language) => fold(language) === 'en') ?? languages[0] ?? '';
  const columns = new Columns(header, headingsIn(main));
  if (!columns.has('name', 'price')) return undefined;
  if (!columns.hasAny('optionGroups', 'optionValues', 'variantFacets', 'variantAssets') && languages.length === 0) {
    if (!columns.has('stockOnHand', 'trackInventory', 'slug')) return undefined;
  }
  columns.refuseDoubles();
  const translated = languages.map((language) => ({
    languageCode: languageTag(language),
    columns: new Columns(header, headingsIn(language)),
  }));
  const productFields = customFieldsOf(header, 'product', main);
  const variantFields = customFieldsOf(header, 'variant', main);
  let products = 0;

  function keyOf(cells: string[], groups: string[]): VariantKey {
    const cell = columns.of(cells);
    const values = splitList(cell('optionValues'), '|');
    if (values.length !== groups.length) {
      throw new InvalidInput('options', `the row has ${values.length} optionValues for ${groups.length} optionGroups`);
    }
    return { sku: cell('sku'), options: fields(groups.map((group, index) => [group, values[index] ?? ''])) };
  }

  function mapVariant(cells: string[], mapping: Mapping): VariantDraft {
    const cell = columns.of(cells);
    // Blank inherits the global setting, which tracks stock unless it is changed.
    const isUnlimited = readFlag(cell('trackInventory')) === false;
    return {
      ...priceVariant({ price: cell('price') }, mapping),
      facetValues: facetsOf(cell('variantFacets'), mapping),
      image: { url: splitList(cell('variantAssets'), '|')[0] ?? '' },
      customFields: variantFields(cells),
      stock: readStock({ quantity: cell('stockOnHand'), isUnlimited }, mapping),
    };
  }

  return {
    name: 'vendure-csv',
    minCells: header.length,
    keysOf: (cells) => [String(columns.of(cells)('name') === '' ? products : ++products)],
    pricesOf: (cells) => [columns.of(cells)('price')],
    idOf([{ data }]) {
      const cell = columns.of(data);
      return cell('name') && (cell('slug') || idFromName(cell('name')));
    },
    map(rows, mapping) {
      const [{ data: head }] = rows;
      const cell = columns.of(head);
      if (cell('name') === '') {
        for (const { line } of rows) mapping.skipRow('the row has no name, and follows no product that has', line);
        return undefined;
      }
      const groups = splitList(cell('optionGroups'), '|');
      const { brand, others: facets } = takeBrand(facetsOf(cell('facets'), mapping));
      const isCategory = ({ facet }: { facet: string }) => /^(category|categories|kategorie)$/.test(fold(facet));
      return {
        name: cell('name'),
        slug: cell('slug'),
        ...descriptionOf(cell('description')),
        brand: brand?.name,
        images: splitList(cell('assets'), '|').map((url) => ({ url })),
        categories: facets.filter(isCategory).map(({ name }) => categoryPath(name)),
        facetValues: facets.map((value) =>
          isCategory(value) ? { ...value, name: categoryPath(value.name).at(-1) ?? '' } : value,
        ),
        customFields: productFields(head),
        translations: translated.map(({ languageCode, columns }) => {
          const text = columns.of(head);
          return { languageCode, name: text('name'), slug: text('slug'), ...descriptionOf(text('description')) };
        }),
        variants: mapping.variants(
          rows,
          ({ data }) => keyOf(data, groups),
          ({ data }) => mapVariant(data, mapping),
        ),
      };
    },
  };
}

function facetsOf(text: string, mapping: Mapping): { facet: string; name: string }[] {
  return splitList(text, '|').flatMap((pair) => {
    const [facet = '', ...name] = pair.split(':');
    if (name.length > 0) return { facet: facet.trim(), name: name.join(':').trim() };
    mapping.warn('a facet value that is not written as facet:value was left out');
    return [];
  });
}

function customFieldsOf(header: string[], owner: 'product' | 'variant', main: string) {
  const columns = header.flatMap((heading, position) => {
    const [prefix = '', name = '', language = main] = splitList(heading, ':');
    return fold(prefix) === owner && language === main ? { name, position } : [];
  });
  return (cells: string[]) => privateFields(columns.map(({ name, position }) => [name, cells[position] ?? '']));
}
