import type { Draft } from './Mapping.ts';

type Field = NonNullable<Draft['attributes']>[number];
type FacetValue = NonNullable<Draft['facetValues']>[number];

/** The values of one facet, without the blank ones. */
export const facet = (name: string, values: readonly string[]): FacetValue[] =>
  values.filter((value) => value !== '').map((value) => ({ facet: name, name: value }));

/** Names and values as options, attributes or custom fields, without the blank ones. */
export const fields = (pairs: readonly (readonly [name: string, value: string])[]): Field[] =>
  pairs.filter(([name, value]) => name !== '' && value !== '').map(([name, value]) => ({ name, value }));

const privateWords =
  /\b(costs?|cogs?|margin|markup|profit|wholesale|supplier|purchase|buying|internal|private|admin|secret|password|token|notes?)\b/i;

/** Custom fields are public, and no export says which of a store's own are. A name that sounds private is kept out. */
export function isPublicField(name: string): boolean {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[_\d]/g, ' ');
  return !name.startsWith('_') && !privateWords.test(words);
}
