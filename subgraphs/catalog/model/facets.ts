import { memoize } from '../../../platform/async/caching.ts';
import type { ProductRecord, VariantRecord } from './ProductRecord.ts';
import { slugify } from './text.ts';

export interface FacetValue {
  id: string;
  facet: string;
  facetName: string;
  name: string;
  /** As the product has them, before any alias. */
  givenFacet: string;
  givenName: string;
}

const BUILT_IN_ALIASES = {
  colour: 'Color',
  colours: 'Color',
  colors: 'Color',
  sizes: 'Size',
  tags: 'Tag',
  brands: 'Brand',
  vendor: 'Brand',
};

export function facetOf(valueId: string): string {
  const colon = valueId.indexOf(':');
  return colon < 0 ? valueId : valueId.slice(0, colon);
}

/** Shopify's name for the option of a product that has none. Its values are whatever was typed into it. */
export const PLACEHOLDER_FACET = 'title';
export const isPlaceholder = (valueId: string): boolean =>
  facetOf(valueId) === PLACEHOLDER_FACET || valueId.endsWith(':default-title');

/** Values as a filter takes them: any of those within a facet, and every facet. */
export function groupByFacet(valueIds: readonly string[]): string[][] {
  return [...new Set(valueIds.map(facetOf))].map((facet) => valueIds.filter((id) => facetOf(id) === facet));
}

type Faceted = Pick<ProductRecord, 'brand' | 'facetValues' | 'searchable'>;

/** Gives the facets and values of every store the ids that they merge under. */
export class FacetScheme {
  private readonly facetNames = new Map<string, string>();
  private readonly valueNames = new Map<string, string>();
  private readonly slugOf = memoize(20_000, slugify);

  /** An alias renames a facet (`Farbe` to `Color`), or one value of a facet (`Color:Grey` to `Gray`). */
  constructor(aliases: Record<string, string>) {
    const entries = Object.entries({ ...BUILT_IN_ALIASES, ...aliases });
    for (const [from, to] of entries) if (!from.includes(':')) this.facetNames.set(slugify(from), to);
    const values = entries
      .filter(([from]) => from.includes(':'))
      .map(([from, to]) => [this.canonical(from), to] as const);
    for (const [id, to] of values) this.valueNames.set(id, to);
  }

  /** The id that a value has today, so that a link made before an alias was added still works. */
  canonical(valueId: string): string {
    const facet = facetOf(valueId);
    if (facet === valueId) return valueId;
    return this.value(facet, valueId.slice(facet.length + 1)).id;
  }

  /** Those that hold for every variant. */
  ofProduct({ brand, facetValues, searchable = [] }: Faceted): FacetValue[] {
    const values = brand === undefined ? [] : [this.value('Brand', brand)];
    for (const { facet, name } of facetValues) values.push(this.value(facet, name));
    for (const { name, value } of searchable)
      if (typeof value === 'string') values.push(this.value(name, value, titleOf(name)));
    return distinct(values);
  }

  ofVariant({ options, facetValues }: VariantRecord): FacetValue[] {
    const values = options.map(({ name, value }) => this.value(name, value));
    for (const { facet, name } of facetValues) values.push(this.value(facet, name));
    return distinct(values);
  }

  /** A product's own, and those of the given variants. */
  all(
    product: Faceted & Pick<ProductRecord, 'variants'>,
    variants: readonly VariantRecord[] = product.variants,
  ): FacetValue[] {
    const values = this.ofProduct(product);
    for (const variant of variants) values.push(...this.ofVariant(variant));
    return distinct(values);
  }

  private value(givenFacet: string, givenName: string, title = givenFacet): FacetValue {
    const alias = this.facetNames.get(this.slugOf(givenFacet));
    const facetName = alias ?? title;
    const facet = this.slugOf(alias ?? givenFacet);
    const givenId = `${facet}:${this.slugOf(givenName)}`;
    const name = this.valueNames.get(givenId) ?? givenName;
    return {
      id: name === givenName ? givenId : `${facet}:${this.slugOf(name)}`,
      facet,
      facetName,
      name,
      givenFacet,
      givenName,
    };
  }
}

/** The field `staffPick` is shown as "Staff pick". */
const titleOf = (field: string): string =>
  field
    .replace(/(?<=[a-z\d])[A-Z](?![A-Z])/g, (letter) => ` ${letter.toLowerCase()}`)
    .replaceAll('_', ' ')
    .replace(/^./, (letter) => letter.toUpperCase());

function distinct(values: FacetValue[]): FacetValue[] {
  if (values.length < 2) return values;
  const seen = new Set<string>();
  return values.filter(({ id }) => !seen.has(id) && seen.add(id));
}
