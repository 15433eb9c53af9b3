import {
  type FieldNode,
  getNamedType,
  type GraphQLCompositeType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isCompositeType,
  isObjectType,
  isUnionType,
  Kind,
  parse,
  type SelectionSetNode,
} from 'graphql';
import { fragmentsOf } from '../documents/ast.ts';

/** A field that a fetch asks a subgraph for. */
export interface Selected {
  node: FieldNode;
  parent: GraphQLCompositeType;
  /** Missing for a field that the supergraph does not have. */
  type?: GraphQLNamedType;
  /** Whether it is a root field, or stands directly on an entity. */
  isTop: boolean;
}

/** The object types that a value of this type may have. */
export const objectTypesOf = (schema: GraphQLSchema, type?: GraphQLNamedType): readonly GraphQLObjectType[] =>
  isAbstractType(type) ? schema.getPossibleTypes(type) : isObjectType(type) ? [type] : [];

/** The fields of a query that the planner wrote, by the supergraph's types. */
export function selectedBy(query: string, schema: GraphQLSchema): Selected[] {
  const document = parse(query, { noLocation: true });
  const fragments = fragmentsOf(document);
  const selected: Selected[] = [];

  function visit({ selections }: SelectionSetNode, parent: GraphQLNamedType | null | undefined, isTop: boolean): void {
    for (const node of selections) {
      if (node.kind !== Kind.FIELD) {
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
        const condition = fragment?.typeCondition?.name.value;
        if (fragment) visit(fragment.selectionSet, condition ? schema.getType(condition) : parent, isTop);
      } else if (node.name.value === '_entities' && node.selectionSet) visit(node.selectionSet, undefined, true);
      else if (node.name.value !== '__typename' && isCompositeType(parent)) {
        const type = isUnionType(parent) ? undefined : getNamedType(parent.getFields()[node.name.value]?.type);
        selected.push({ node, parent, type, isTop });
        if (node.selectionSet) visit(node.selectionSet, type, false);
      }
    }
  }

  for (const definition of document.definitions)
    if (definition.kind === Kind.OPERATION_DEFINITION) visit(definition.selectionSet, schema.getQueryType(), true);
  return selected;
}
