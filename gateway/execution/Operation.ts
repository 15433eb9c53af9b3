import {
  type DirectiveNode,
  type DocumentNode,
  type FragmentDefinitionNode,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  visit,
} from 'graphql';
import { type Fragments, fragmentsOf } from '../documents/ast.ts';

/** One operation of a valid document. */
export interface Operation {
  /** The API's. */
  schema: GraphQLSchema;
  node: OperationDefinitionNode;
  fragments: Fragments;
  /** The variables that `@skip` and `@include` read. */
  conditions: readonly string[];
  /** Its uses of `@defer`. */
  defers: readonly DirectiveNode[];
}

export function readOperation(schema: GraphQLSchema, document: DocumentNode, node: OperationDefinitionNode): Operation {
  const all = fragmentsOf(document);
  const fragments = new Map<string, FragmentDefinitionNode>();
  const conditions = new Set<string>();
  const defers: DirectiveNode[] = [];
  const pending: (OperationDefinitionNode | FragmentDefinitionNode)[] = [node];
  for (const definition of pending) {
    visit(definition.selectionSet, {
      FragmentSpread({ name: { value: name } }) {
        const fragment = all.get(name);
        if (!fragment || fragments.has(name)) return;
        fragments.set(name, fragment);
        pending.push(fragment);
      },
      Directive(directive) {
        const { name, arguments: [argument] = [] } = directive;
        if (name.value === 'defer') defers.push(directive);
        if (['skip', 'include'].includes(name.value) && argument?.value.kind === Kind.VARIABLE)
          conditions.add(argument.value.name.value);
      },
    });
  }
  return { schema, node, fragments, conditions: [...conditions], defers };
}

export const documentOf = ({ node, fragments }: Pick<Operation, 'node' | 'fragments'>): DocumentNode => ({
  kind: Kind.DOCUMENT,
  definitions: [node, ...fragments.values()],
});
