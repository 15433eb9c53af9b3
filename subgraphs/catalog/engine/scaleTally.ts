import type { Tally } from './SearchEngine.ts';

/** The estimate for the whole, from the tally of a sample. */
export function scaleTally({ products, variants, facets, prices }: Tally, factor: number): Tally {
  const scaled = (counted: number) => Math.round(counted * factor);
  return {
    exact: false,
    products: scaled(products),
    variants: scaled(variants),
    facets: new Map([...facets].map(([id, counted]) => [id, scaled(counted)])),
    prices,
  };
}
