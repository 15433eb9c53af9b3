import {
  assertCompositeType,
  assertOutputType,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLOutputType,
  isAbstractType,
  isCompositeType,
  isLeafType,
  isListType,
  isNonNullType,
  isUnionType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import type { Data } from '../../platform/json.ts';
import { responseKeyOf } from '../documents/ast.ts';
import {
  BUILDERS,
  type Complete,
  type Completers,
  completeLeaf,
  completeTypename,
  type Field,
  Placeholder,
} from './completion.ts';
import { isSkipped } from './conditions.ts';
import type { DeferredFragment, DeferredFragments } from './deferredFragments.ts';
import type { Operation } from './Executor.ts';

/** A selection set, with the type that it was written for. */
interface Scope {
  set: SelectionSetNode;
  type: GraphQLCompositeType;
}

/** One mention of a field. */
interface Mention {
  node: FieldNode;
  /** The type that defines it. */
  parent: GraphQLCompositeType;
  /** The type that errors name it by: that of the fragment around it, or else the object's. */
  owner: GraphQLCompositeType;
}

/** https://spec.graphql.org/October2021/#CollectFields(), except that `type` may be abstract: a reply need not say more. */
function collectFields(
  { schema, fragments }: Operation,
  conditions: Data,
  scopes: readonly Scope[],
  type: GraphQLCompositeType,
  deferrable?: DeferredFragments,
) {
  const deferred = new Map<DeferredFragment, Scope>();
  const fields = new Map<string, [Mention, ...Mention[]]>();
  const visited = new Set<SelectionSetNode>();
  const applies = (condition: GraphQLCompositeType) =>
    condition === type || (isAbstractType(condition) && !isUnionType(type) && schema.isSubType(condition, type));

  function collect(set: SelectionSetNode, parent: GraphQLCompositeType, owner: GraphQLCompositeType): void {
    if (visited.has(set)) return;
    visited.add(set);
    for (const node of set.selections) {
      if (isSkipped(node, conditions)) continue;
      if (node.kind === Kind.FIELD) {
        const key = responseKeyOf(node);
        const mention = { node, parent, owner };
        if (!fields.get(key)?.push(mention)) fields.set(key, [mention]);
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments.get(node.name.value);
      if (!fragment) continue;
      const condition =
        fragment.typeCondition && assertCompositeType(schema.getType(fragment.typeCondition.name.value));
      if (condition && !applies(condition)) continue;
      const later = deferrable?.get(node);
      if (later) deferred.set(later, { set: fragment.selectionSet, type: condition ?? parent });
      else collect(fragment.selectionSet, condition ?? parent, condition ?? owner);
    }
  }

  for (const scope of scopes) collect(scope.set, scope.type, type);
  return { fields, deferred };
}

/**
 * Compiles the reduction of the merged replies to what an operation asks for, under one set of values for its conditions.
 * An object's fields are worked out when its type is first met, so nested unions cost only what the data holds.
 */
export function compileShape(
  operation: Operation,
  conditions: Data,
  { deferrable, completers = BUILDERS }: { deferrable?: DeferredFragments; completers?: Completers },
): Complete {
  const { schema, node } = operation;
  const numbers = new Map<SelectionSetNode, number>();
  const objects = new Map<string, Complete>();
  const numberOf = ({ set }: Scope) => numbers.get(set) ?? numbers.set(set, numbers.size).size - 1;

  function compileObject(declared: GraphQLCompositeType, scopes: readonly Scope[]): Complete {
    const key = scopes.map(numberOf).join();
    const complete =
      objects.get(key) ??
      completers.object(declared.name, (typename) => {
        const type = schema.getType(typename);
        if (!isCompositeType(type)) return undefined;
        const { fields, deferred } = collectFields(operation, conditions, scopes, type, deferrable);
        return [
          ...Array.from(fields, ([key, all]) => compileField(key, all, type)),
          ...Array.from(deferred, ([fragment, scope], index): Field => {
            const later = compileObject(declared, [scope]);
            const complete = (source: unknown) => new Placeholder(fragment, source, later);
            return { key: `@${index}`, required: false, place: '', meta: true, complete };
          }),
        ];
      });
    objects.set(key, complete);
    return complete;
  }

  function compileField(key: string, mentions: [Mention, ...Mention[]], object: GraphQLCompositeType): Field {
    const [first] = mentions;
    const name = first.node.name.value;
    const place = `field ${first.owner.name}.${key}`;
    if (name === '__typename')
      return { key, required: true, place, meta: true, complete: completeTypename(operation, key, object) };
    if (name.startsWith('__')) {
      const nodes = mentions.map((mention) => mention.node);
      return { key, required: false, place, meta: true, complete: completers.introspection(operation, key, nodes) };
    }
    const type = typeOf(first);
    return { key, required: isNonNullType(type), place, meta: false, complete: compileValue(type, mentions) };
  }

  function compileValue(wrapped: GraphQLOutputType, mentions: readonly Mention[]): Complete {
    const type = getNullableType(wrapped);
    if (isListType(type)) return completers.list(type, compileValue(type.ofType, mentions));
    if (isLeafType(type)) return completeLeaf(type);
    const scopes = mentions.flatMap((mention) => {
      const set = mention.node.selectionSet;
      return set ? [{ set, type: assertCompositeType(getNamedType(typeOf(mention))) }] : [];
    });
    return compileObject(assertCompositeType(type), scopes);
  }

  const root = assertCompositeType(schema.getRootType(node.operation));
  return compileObject(root, [{ set: node.selectionSet, type: root }]);
}

const typeOf = ({ parent, node }: Mention) =>
  assertOutputType(isUnionType(parent) ? undefined : parent.getFields()[node.name.value]?.type);
