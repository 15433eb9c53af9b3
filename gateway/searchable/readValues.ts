import { z } from 'zod';
import { batches } from '../../platform/async/batches.ts';
import { errorOf } from '../../platform/errors.ts';
import { ExactNumber } from '../../platform/exactNumbers.ts';
import type { Caller } from '../../platform/subgraph/Caller.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import type { SearchableField } from '../composition/Composition.ts';
import type { SearchableValueInput, SearchableValuesInput } from '../generated/catalog.ts';

/** Every shopper sees the values in facets and orders, so they are read as one who has no session and no channel. */
const ANYONE: Caller = { role: 'shopper', requestId: 'searchable', client: 'storeweave' };

/** As long as the name of a facet value can be. */
const MAX_SEARCHABLE_TEXT = 500;

const number = z.union([z.number(), z.instanceof(ExactNumber).transform(String).transform(Number).pipe(z.number())]);
const date = z.union([z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 }), z.iso.date()]);
const text = z.string().trim().max(MAX_SEARCHABLE_TEXT);

const VALUES: Record<SearchableField['type'], z.ZodType<Omit<SearchableValueInput, 'name'>>> = {
  NUMBER: number.transform((value) => ({ number: value })),
  DATE: date.transform((value) => ({ number: Date.parse(value) })),
  BOOLEAN: z.boolean().transform((value) => ({ text: String(value) })),
  STRING: z.union([text, z.int().transform(String)]).transform((value) => ({ text: value || null })),
};

const objects = z.array(z.record(z.string(), z.unknown()).nullable());

export interface Reading {
  products: SearchableValuesInput[];
  /** Those with an error. The fields that it concerns are left out of `products`, so their last values stand. */
  failedIds: string[];
  /** The first error, or the first value that does not fit its type and so counts as missing. */
  problem?: string;
}

interface Asked {
  id: string;
  representation: object;
}

/** Asks a subgraph for some products' values, through `_entities`. Throws where it cannot be asked. */
export async function readValues(
  { owner, catalog }: Record<'owner' | 'catalog', Subgraph>,
  fields: readonly SearchableField[],
  productIds: readonly string[],
): Promise<Reading> {
  const reading: Reading = { products: [], failedIds: [] };
  const query = `query SearchableValues($representations: [_Any!]!) {
    _entities(representations: $representations) { ... on Product { ${fields.map(({ name }) => name).join(' ')} } } }`;

  async function ask(asked: readonly Asked[]): Promise<void> {
    const variables = { representations: asked.map(({ representation }) => representation) };
    const { data, errors = [] } = await owner.execute({ query, variables, readOnly: true }, ANYONE);
    const [error] = errors;
    reading.problem ??= error?.message;
    const entities = objects.length(asked.length).safeParse(data?._entities).data;
    // An error that names no product may be the cause of any null.
    if (entities && errors.every(({ path }) => typeof path?.[1] === 'number')) {
      for (const [i, { id }] of asked.entries()) {
        const failed = errors.filter(({ path }) => path?.[1] === i).map(({ path }) => path?.[2]);
        take(id, entities[i], failed);
      }
    } else if (error?.path?.[0] !== '_entities') {
      throw errorOf(error ?? { message: '_entities did not give one entity for each product.' });
    } else if (asked.length > 1) {
      // One product can fail the whole field, and must not hold the others up for good.
      for (const half of batches(asked, Math.ceil(asked.length / 2))) await ask(half);
    } else reading.failedIds.push(...asked.map(({ id }) => id));
  }

  function take(id: string, entity: Record<string, unknown> | null | undefined, failed: unknown[]): void {
    if (failed.length > 0) reading.failedIds.push(id);
    if (failed.length > 0 && !entity) return;
    const values = fields
      .filter(({ name }) => !failed.includes(name))
      .map(({ name, type, values: allowed }) => {
        const given = entity?.[name];
        const value = allowed?.every((one) => one !== given) ? undefined : VALUES[type].safeParse(given).data;
        if (!value && given != null) reading.problem ??= `The ${name} of ${id} does not fit its type, or is too long.`;
        return { name, ...value };
      });
    reading.products.push({ id, values });
  }

  const asked = await representationsOf(catalog, fields, productIds);
  if (asked.length > 0) await ask(asked);
  return reading;
}

/** With the key, and what the fields `@requires`, from the catalog. A product that has gone meanwhile is left out. */
async function representationsOf(catalog: Subgraph, fields: readonly SearchableField[], ids: readonly string[]) {
  const inputs = [...new Set(fields.flatMap((field) => field.inputs))].join(' ');
  let products: z.output<typeof objects> = ids.map((id) => ({ id }));
  if (inputs !== 'id') {
    const query = `query SearchableInputs($ids: [ID!]!) { products(ids: $ids) { ${inputs} } }`;
    const { data, errors } = await catalog.execute({ query, variables: { ids }, readOnly: true }, ANYONE);
    if (errors?.length) throw errorOf(errors[0]);
    products = objects.parse(data?.products);
  }
  return ids.flatMap((id, i) => (products[i] ? { id, representation: { __typename: 'Product', ...products[i] } } : []));
}
