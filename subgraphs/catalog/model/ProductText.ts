import { textToHtml } from '../../../stores/html.ts';
import { withBroader } from './ChannelView.ts';
import type { ProductRecord, VariantRecord } from './ProductRecord.ts';
import { slugify } from './text.ts';

type Translation = ProductRecord['translations'][number];
type Editions = ReadonlyMap<string, Translation | null>;

const UNTRANSLATED: Editions = new Map();

/**
 * The languages of a translated product, in lower case. Null stands for its main text. A text in de-DE also serves as
 * the one in de, where there is no other.
 */
export function editionsOf({ languageCode, translations }: ProductRecord): Editions {
  if (translations.length === 0) return UNTRANSLATED;
  const editions = new Map<string, Translation | null>();
  const given = translations.map((one): [string, Translation | null] => [one.languageCode, one]);
  if (languageCode !== undefined) given.unshift([languageCode, null]);
  for (const tagsOf of [(code: string) => [code.toLowerCase()], withBroader]) {
    for (const [code, edition] of given)
      for (const tag of tagsOf(code)) if (!editions.has(tag)) editions.set(tag, edition);
  }
  return editions;
}

const joined = (options: VariantRecord['options']) => options.map(({ value }) => value).join(' / ');

/** A product's words. Each comes from the first of some translations that has it, else from the main text. */
export class ProductText {
  private labels?: Map<string, string>;

  constructor(
    private readonly record: ProductRecord,
    private readonly translations: readonly Translation[] = [],
  ) {}

  /** The main text ends the search where it is in one of the languages. */
  static in(record: ProductRecord, fallbacks: readonly string[]): ProductText {
    if (fallbacks.length === 0 || record.translations.length === 0) return new ProductText(record);
    const editions = editionsOf(record);
    const found = fallbacks.map((language) => editions.get(language));
    const before = found.includes(null) ? found.slice(0, found.indexOf(null)) : found;
    return new ProductText(
      record,
      before.filter((one) => one != null),
    );
  }

  /** The main text, and each translation on its own. */
  static all(record: ProductRecord): ProductText[] {
    return [new ProductText(record), ...record.translations.map((one) => new ProductText(record, [one]))];
  }

  get name(): string {
    return this.translations.find(({ name }) => name)?.name ?? this.record.name;
  }

  get slug(): string {
    return (this.translations.find(({ name, slug }) => name ?? slug) ?? this.record).slug ?? slugify(this.name);
  }

  get description(): string {
    return this.described().description ?? '';
  }

  get descriptionHtml(): string {
    return this.described().descriptionHtml ?? textToHtml(this.description);
  }

  /** Of a facet, facet value, option, variant or category, by its main text. */
  translation(text: string): string | undefined {
    if (this.translations.length === 0) return undefined;
    this.labels ??= new Map(
      this.translations.toReversed().flatMap(({ labels = [] }) => labels.map((one) => [one.text, one.translation])),
    );
    return this.labels.get(text);
  }

  options({ options }: VariantRecord): VariantRecord['options'] {
    if (this.translations.length === 0) return options;
    return options.map(({ name, value }) => ({
      name: this.translation(name) ?? name,
      value: this.translation(value) ?? value,
    }));
  }

  /** A name that only repeats the options or the product's name follows those into the language. */
  variantName(variant: VariantRecord): string {
    const { name } = variant;
    if (name !== undefined) {
      const translated = this.translation(name) ?? (name === this.record.name ? this.name : undefined);
      if (translated !== undefined || name !== joined(variant.options)) return translated ?? name;
    }
    return joined(this.options(variant)) || this.name;
  }

  private described() {
    return this.translations.find(({ description }) => description !== undefined) ?? this.record;
  }
}
