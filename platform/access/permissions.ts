import {
  defaultFieldResolver,
  type DocumentNode,
  type FieldDefinitionNode,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
  Kind,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { z } from 'zod';
import { CodedError } from '../errors.ts';
import type { Caller } from '../subgraph/Subgraph.ts';
import {
  coversAllStores,
  coversMerchant,
  coversStore,
  coversSubgraph,
  FULL_GRANT,
  type Grant,
  type Permission,
  PERMISSIONS,
} from './grants.ts';

/** The admin key is valid and may not do this. In a batch it becomes that entry's `ForbiddenError`. */
export class Forbidden extends CodedError {
  constructor(message: string) {
    super('FORBIDDEN', message);
  }
}

const NO_GRANT: Grant = { permissions: [], storeIds: [], subgraphs: [] };

/** A peer may do everything, and anyone but an operator with a key nothing. */
export function grantOf({ role, grant }: Caller): Grant {
  if (role === 'peer') return FULL_GRANT;
  return (role === 'operator' && grant) || NO_GRANT;
}

export function requirePermission(caller: Caller, permission: Permission): void {
  if (grantOf(caller).permissions.includes(permission)) return;
  throw new Forbidden(`This needs a key with the permission ${permission}.`);
}

export function requireAllStores(caller: Caller): void {
  if (coversAllStores(grantOf(caller))) return;
  throw new Forbidden('This needs a key that is not limited to some stores or merchants.');
}

export function requireStore(caller: Caller, storeId: string): void {
  if (!coversStore(grantOf(caller), storeId)) throw new Forbidden(`This key does not reach the store ${storeId}.`);
}

export function requireMerchant(caller: Caller, merchantId: string): void {
  if (coversMerchant(grantOf(caller), merchantId)) return;
  throw new Forbidden(`This key does not reach the merchant ${merchantId}.`);
}

export const ruleSchema = z.strictObject({
  needs: z.enum(PERMISSIONS),
  storeArgument: z.string().optional(),
  resolverChecksScope: z.boolean().default(false),
});

/** The arguments of a field's `@permission`. */
export type PermissionRule = z.output<typeof ruleSchema>;

export function ruleOf(field: FieldDefinitionNode | null | undefined): PermissionRule | undefined {
  const directive = field?.directives?.find(({ name }) => name.value === 'permission');
  const given = directive?.arguments?.map(({ name, value }) => [name.value, valueFromASTUntyped(value)] as const);
  return given && ruleSchema.parse(Object.fromEntries(given));
}

/** Introspection shows no applied directives, so each field's description says what it needs. */
export function describePermissions(sdl: DocumentNode): DocumentNode {
  return visit(sdl, {
    FieldDefinition(field) {
      const rule = ruleOf(field);
      if (!rule) return undefined;
      const scope = rule.storeArgument || rule.resolverChecksScope ? '' : ', for all stores';
      const value = `${field.description?.value ?? ''}\n\nNeeds the permission ${rule.needs}${scope}.`.trimStart();
      return { ...field, description: { kind: Kind.STRING, value } };
    },
  });
}

type Resolver = GraphQLFieldResolver<unknown, unknown>;

/** Only the gateway can ask for these, on its way to fields that are guarded themselves. */
const FEDERATION_FIELDS = ['_entities', '_service'];

/**
 * Makes a subgraph's admin fields check their `@permission` against the caller's key. An admin field is one
 * that `shopSdl` lacks, on a root type or on a type that shoppers see. One without the directive is refused to every key.
 */
export function enforcePermissions(
  schema: GraphQLSchema,
  subgraph: string,
  shopSdl: DocumentNode,
  callerOf: (context: unknown) => Caller,
): GraphQLSchema {
  const shop = fieldsByType(shopSdl);
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    const open = shop.get(type.name) ?? (roots.includes(type) ? [] : undefined);
    for (const field of Object.values(type.getFields())) {
      const rule = ruleOf(field.astNode);
      if (!rule && (!open || [...open, ...FEDERATION_FIELDS].includes(field.name))) continue;
      const guard =
        (resolve: Resolver): Resolver =>
        (source, args, context, info) => {
          checkPermission(callerOf(context), subgraph, rule, args);
          return resolve(source, args, context, info);
        };
      field.resolve = guard(field.resolve ?? defaultFieldResolver);
      field.subscribe &&= guard(field.subscribe);
    }
  }
  return schema;
}

export function checkPermission(
  caller: Caller,
  subgraph: string,
  rule: PermissionRule | undefined,
  args: unknown,
): void {
  if (caller.role === 'peer') return;
  if (!rule) throw new Forbidden('This field names no permission, so no key may use it.');
  requirePermission(caller, rule.needs);
  if (!coversSubgraph(grantOf(caller), subgraph)) {
    throw new Forbidden(`This key does not reach the subgraph ${subgraph}.`);
  }
  for (const storeId of rule.storeArgument ? valuesAt(args, rule.storeArgument.split('.')) : [undefined]) {
    if (typeof storeId === 'string') requireStore(caller, storeId);
    else if (!rule.resolverChecksScope) requireAllStores(caller);
  }
}

/** Follows a path through input objects and lists. What is left out or empty gives no id, as it tends to mean every store. */
function valuesAt(value: unknown, path: readonly string[]): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value.flatMap((item) => valuesAt(item, path));
  const [name, ...rest] = path;
  if (name === undefined || typeof value !== 'object' || value === null) return [value];
  return valuesAt(Reflect.get(value, name), rest);
}

function fieldsByType({ definitions }: DocumentNode): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const type of definitions) {
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION && type.kind !== Kind.OBJECT_TYPE_EXTENSION) continue;
    const names = (type.fields ?? []).map(({ name }) => name.value);
    fields.set(type.name.value, [...(fields.get(type.name.value) ?? []), ...names]);
  }
  return fields;
}
