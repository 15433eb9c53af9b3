import { z } from 'zod';
import { privateFields } from '../mapping/Mapping.ts';
import type { Part, Selection } from './queries.ts';
import type { VendureApi } from './VendureApi.ts';

const OWNERS = [
  { owner: 'product', entity: 'Product' },
  { owner: 'variant', entity: 'ProductVariant' },
] as const;

const GRAPHQL_NAME = /^(?!__)[A-Za-z_]\w*$/;

const values = z.object({ id: z.string(), customFields: z.record(z.string(), z.unknown()).nullish() });
export type CustomValues = z.output<typeof values>;

const fieldConfig = z.object({
  name: z.string(),
  type: z.string(),
  internal: z.boolean().nullish(),
  secret: z.boolean().nullish(),
});
const configReply = z.object({
  globalSettings: z.object({
    serverConfig: z.object({
      entityCustomFields: z.array(z.object({ entityName: z.string(), customFields: z.array(fieldConfig) })),
    }),
  }),
});
const configQuery = (more: string) => `{ globalSettings { serverConfig { entityCustomFields {
  entityName customFields { ... on CustomField { name type internal ${more} } }
} } } }`;

const FIELDS = `query ($name: String!) { type: __type(name: $name) {
  fields { name type { kind ofType { kind ofType { kind ofType { kind } } } } }
} }`;
const fieldsReply = z.object({
  type: z.object({ fields: z.array(z.object({ name: z.string(), type: z.unknown() })) }).nullable(),
});

/**
 * Selects the custom fields that hold plain values. The Admin API names them all. The Shop API names its own only by
 * introspection, which HardenPlugin turns off, and then only those among `publicFields` can be asked for.
 */
export async function selectCustomFields(
  api: VendureApi,
  publicFields: readonly string[],
  signal: AbortSignal,
): Promise<Selection<CustomValues, CustomValues>> {
  const configured = api.settings.admin && (await readConfig(api, signal));
  const parts: Part[] = [];
  for (const { owner, entity } of OWNERS) {
    const names = configured
      ? (configured.get(entity) ?? [])
      : ((await introspect(api, entity, signal)) ?? (await thoseKnown(api, owner, publicFields, signal)));
    parts.push(...names.map((name) => ({ [owner]: `customFields { ${name} }` })));
  }
  return { name: 'customFields', parts, productSchema: values, variantSchema: values };
}

async function readConfig(api: VendureApi, signal: AbortSignal): Promise<Map<string, string[]>> {
  const ask = (more: string) => api.askIfValid({ api: 'admin', signal }, configQuery(more), {}, configReply);
  // Older versions have no `secret`.
  const reply = (await ask('secret')) ?? (await ask(''));
  const isPlain = ({ type, internal, secret }: z.output<typeof fieldConfig>) =>
    !internal && !secret && !['relation', 'struct'].includes(type);
  return new Map(
    reply?.globalSettings.serverConfig.entityCustomFields.map(({ entityName, customFields }) => [
      entityName,
      customFields.filter(isPlain).map(({ name }) => name),
    ]),
  );
}

async function introspect(api: VendureApi, entity: string, signal: AbortSignal): Promise<string[] | undefined> {
  const reply = await api.askIfValid({ api: 'shop', signal }, FIELDS, { name: `${entity}CustomFields` }, fieldsReply);
  const isPlain = ({ type }: { type: unknown }) => JSON.stringify(type).includes('"SCALAR"');
  return reply && (reply.type?.fields ?? []).filter(isPlain).map(({ name }) => name);
}

async function thoseKnown(api: VendureApi, owner: keyof Part, names: readonly string[], signal: AbortSignal) {
  const known = [];
  for (const name of names.filter((one) => GRAPHQL_NAME.test(one))) {
    const field = owner === 'product' ? `customFields { ${name} }` : `variants { customFields { ${name} } }`;
    if (await api.hasField('query', 'product', `{ ${field} }`, signal)) known.push(name);
  }
  return known;
}

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);

export const customFieldsOf = (owner: CustomValues | undefined) =>
  privateFields(
    Object.entries(owner?.customFields ?? {}).map(([name, value]) => [name, [value].flat().map(textOf).join(', ')]),
  );
