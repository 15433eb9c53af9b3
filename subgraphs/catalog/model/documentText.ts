import { isPublicField } from '../../../stores/product.ts';
import { type Analysed, analyse, barcodeToken, runTogether, tokensOf, wordsOf } from './analysis.ts';
import { categorySlugOf } from './categories.ts';
import type { FacetValue } from './facets.ts';
import { ENGLISH, languageOf } from './languages.ts';
import { categoryMarks, MARKS, nameMarks } from './marks.ts';
import type { MerchantRecord } from './MerchantRecord.ts';
import { nounPhraseOf, nounTagsOf } from './nouns.ts';
import type { ProductRecord } from './ProductRecord.ts';
import type { SearchDocument } from './SearchDocument.ts';
import { truncate } from './text.ts';

const SEARCHED_DESCRIPTION_LENGTH = 20_000;

/** What a term finds a document by. */
export type DocumentText = Pick<SearchDocument, 'text' | 'exact' | 'words' | 'marks'>;

interface Edition {
  language: string;
  name?: string;
  description?: string;
  labels: (string | undefined)[];
  /** The labels that say what it is: its categories and types. */
  kinds: string[];
}

function analyseEdition({ language, name, description = '', labels, kinds }: Edition) {
  const analysed = analyse([name]);
  const phrase = nounPhraseOf(analysed, language);
  const marks = [MARKS.language(language), ...(name === undefined ? [] : nameMarks(analysed, phrase.head, language))];
  for (const kind of kinds) marks.push(...categoryMarks(kind, language));
  return {
    language,
    name: analysed,
    labels: analyse(labels),
    description: analyse([truncate(description, SEARCHED_DESCRIPTION_LENGTH)]),
    exact: name && runTogether(name),
    phrase,
    marks,
  };
}

/** `standard` is the language of a text that names none. */
export function productText(
  record: ProductRecord,
  facetValues: readonly FacetValue[],
  standard: string,
): DocumentText & { nounTags: string[] } {
  const { variants, categories } = record;
  const kinds = categories.flatMap((path) => path.at(-1) ?? []);
  for (const { id, name } of facetValues) if (categorySlugOf(id) !== undefined) kinds.push(name);
  const main = analyseEdition({
    language: record.languageCode === undefined ? standard : languageOf(record.languageCode),
    name: record.name,
    description: record.description,
    labels: [...variants.map(({ name }) => name), ...categories.flat(), ...facetValues.map(({ name }) => name)],
    kinds,
  });
  const editions = [main];
  for (const { languageCode, name, description, labels = [] } of record.translations) {
    editions.push(
      analyseEdition({
        language: languageOf(languageCode),
        name,
        description,
        labels: labels.map(({ translation }) => translation),
        kinds: labels.flatMap(({ text, translation }) => (kinds.includes(text) ? translation : [])),
      }),
    );
  }
  const passages = (field: 'name' | 'labels' | 'description') =>
    editions.map((edition) => [edition[field], edition.language] as const);

  const brand = analyse([record.brand]);
  const skus = variants.map(({ sku }) => sku);
  const [exact, marks, spelled] = [new Set<string | undefined>(), new Set<string>(), [brand]];
  for (const edition of editions) {
    exact.add(edition.exact);
    for (const mark of edition.marks) marks.add(mark);
    spelled.push(edition.name, edition.labels);
  }
  for (const sku of skus) {
    const token = sku && runTogether(sku);
    exact.add(token);
    if (token !== undefined) marks.add(MARKS.sku(token));
  }
  for (const code of barcodesOf(record)) exact.add(barcodeToken(code) ?? runTogether(code));
  return {
    text: {
      name: tokensOf(passages('name')),
      brand: tokensOf([[brand, main.language]]),
      labels: tokensOf([...passages('labels'), [analyse(skus), ENGLISH]]),
      description: tokensOf(passages('description')),
    },
    exact: [...exact].filter((token) => token !== undefined),
    words: wordsOf(spelled),
    marks: [...marks],
    nounTags: nounTagsOf(main.phrase, record),
  };
}

function barcodesOf(record: ProductRecord): string[] {
  const codes: string[] = [];
  for (const { customFields } of [record, ...record.variants]) {
    for (const field of customFields)
      if (field.name === 'barcode' && isPublicField(field))
        for (const code of field.value.split(/[;,]/)) codes.push(code);
  }
  return codes;
}

export function merchantText(
  record: MerchantRecord,
  facetValues: readonly FacetValue[],
  language: string,
): DocumentText {
  const name = analyse([record.name]);
  const labels = analyse(facetValues.flatMap((value) => [value.name, value.givenName]));
  const tokensIn = (text: Analysed) => tokensOf([[text, language]]);
  const description = tokensIn(analyse([record.description, record.address]));
  return {
    text: { name: tokensIn(name), brand: [], labels: tokensIn(labels), description },
    exact: [runTogether(record.name)].filter((token) => token !== undefined),
    words: wordsOf([name, labels]),
    marks: [MARKS.language(language)],
  };
}
