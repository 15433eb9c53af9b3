import {
  type FieldNode,
  type GraphQLSchema,
  isInterfaceType,
  isUnionType,
  parse,
  TypeInfo,
  valueFromASTUntyped,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { checkPermission, Forbidden, type PermissionRule } from '../../platform/access/permissions.ts';
import type { Caller, Subgraph, SubgraphRequest } from '../../platform/subgraph/Subgraph.ts';

interface Guarded {
  field: FieldNode;
  rule: PermissionRule;
}

/**
 * Enforces `@permission` for an outside subgraph, which may not do so itself. It judges what is fetched and not what the
 * client selected, so it also holds for a field that another subgraph `@requires`.
 */
export function guardAdminFields(
  subgraph: Subgraph,
  rules: Readonly<Record<string, PermissionRule>>,
  supergraph: GraphQLSchema,
): Subgraph {
  const known = new LRUCache<string, Guarded[]>({
    maxSize: 250_000,
    sizeCalculation: (_, query) => query.length,
    memoMethod: (query) => guardedIn(query, rules, supergraph),
  });

  function refusal({ query, variables }: SubgraphRequest, caller: Caller) {
    try {
      for (const { field, rule } of known.memo(query)) {
        const given = field.arguments?.map(({ name, value }) => [name.value, valueFromASTUntyped(value, variables)]);
        checkPermission(caller, subgraph.name, rule, Object.fromEntries(given ?? []));
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof Forbidden)) throw error;
      return Promise.resolve({ errors: [{ message: error.message, extensions: { code: error.code } }] });
    }
  }

  const subscribe = subgraph.subscribe?.bind(subgraph);
  return {
    name: subgraph.name,
    execute: (request, caller) => refusal(request, caller) ?? subgraph.execute(request, caller),
    subscribe: subscribe && ((request, caller) => refusal(request, caller) ?? subscribe(request, caller)),
  };
}

/** A field of an interface may be that of any implementation, and the other way round. */
function guardedIn(query: string, rules: Readonly<Record<string, PermissionRule>>, schema: GraphQLSchema): Guarded[] {
  const guarded: Guarded[] = [];
  const at = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(at, {
    Field(field) {
      const parent = at.getParentType();
      if (!parent || isUnionType(parent)) return;
      const implementations = isInterfaceType(parent) ? schema.getPossibleTypes(parent) : [];
      for (const type of [parent, ...parent.getInterfaces(), ...implementations]) {
        const rule = rules[`${type.name}.${field.name.value}`];
        if (rule) guarded.push({ field, rule });
      }
    },
  });
  visit(parse(query, { noLocation: true }), visitor);
  return guarded;
}
