import { isPublicField } from '../../../stores/product.ts';
import { barcodeToken, categoryMarks, MARKS, nameMarks, runTogether, tokensOf, wordsOf } from './analysis.ts';
import { categorySlugOf } from './categories.ts';
import type { FacetValue } from './facets.ts';
import { languageOf } from './languages.ts';
import type { MerchantRecord } from './MerchantRecord.ts';
import type { ProductRecord } from './ProductRecord.ts';
import type { SearchDocument } from './SearchDocument.ts';
import { truncate } from './text.ts';

const SEARCHED_DESCRIPTION_LENGTH = 20_000;

/** What a term finds a document by. */
export type DocumentText = Pick<SearchDocument, 'text' | 'exact' | 'words' | 'marks'>;

const distinct = (tokens: (string | undefined)[]) => [...new Set(tokens)].filter((token) => token !== undefined);

/** `standard` is the language of a text that names none. */
export function productText(record: ProductRecord, facetValues: readonly FacetValue[], standard: string): DocumentText {
  const { brand, variants, categories } = record;
  const kinds = [
    ...categories.flatMap((path) => path.at(-1) ?? []),
    ...facetValues.flatMap(({ id, name }) => (categorySlugOf(id) === undefined ? [] : name)),
  ];
  const main = {
    language: record.languageCode === undefined ? standard : languageOf(record.languageCode),
    name: record.name,
    description: record.description,
    labels: [...variants.map(({ name }) => name), ...categories.flat(), ...facetValues.map(({ name }) => name)],
    kinds,
  };
  const editions = [
    main,
    ...record.translations.map(({ languageCode, name, description, labels = [] }) => ({
      language: languageOf(languageCode),
      name,
      description,
      labels: labels.map(({ translation }) => translation),
      kinds: labels.flatMap(({ text, translation }) => (kinds.includes(text) ? translation : [])),
    })),
  ];
  const passages = (textsOf: (edition: (typeof editions)[number]) => (string | undefined)[]) =>
    editions.map((edition) => ({ language: edition.language, texts: textsOf(edition) }));

  const skus = variants.map(({ sku }) => sku);
  const skuTokens = distinct(skus.map((sku) => sku && runTogether(sku)));
  const barcodes = [record, ...variants]
    .flatMap(({ customFields }) => customFields)
    .filter((field) => field.name === 'barcode' && isPublicField(field))
    .flatMap(({ value }) => value.split(/[;,]/));
  return {
    text: {
      name: tokensOf(passages(({ name }) => [name])),
      brand: tokensOf([{ language: main.language, texts: [brand] }]),
      labels: tokensOf([...passages(({ labels }) => labels), { language: languageOf(undefined), texts: skus }]),
      description: tokensOf(passages(({ description = '' }) => [truncate(description, SEARCHED_DESCRIPTION_LENGTH)])),
    },
    exact: distinct([
      ...editions.map(({ name }) => name && runTogether(name)),
      ...skuTokens,
      ...barcodes.map((code) => barcodeToken(code) ?? runTogether(code)),
    ]),
    words: wordsOf([brand, ...editions.flatMap(({ name, labels }) => [name, ...labels])]),
    marks: distinct([
      ...editions.flatMap(({ language, name, kinds }) => [
        MARKS.language(language),
        ...(name === undefined ? [] : nameMarks(name, language)),
        ...kinds.flatMap((kind) => categoryMarks(kind, language)),
      ]),
      ...skuTokens.map(MARKS.sku),
    ]),
  };
}

export function merchantText(
  record: MerchantRecord,
  facetValues: readonly FacetValue[],
  language: string,
): DocumentText {
  const { name, description, address } = record;
  const labels = facetValues.flatMap((value) => [value.name, value.givenName]);
  const tokensIn = (...texts: (string | undefined)[]) => tokensOf([{ language, texts }]);
  return {
    text: { name: tokensIn(name), brand: [], labels: tokensIn(...labels), description: tokensIn(description, address) },
    exact: distinct([runTogether(name)]),
    words: wordsOf([name, ...labels]),
    marks: [MARKS.language(language)],
  };
}
