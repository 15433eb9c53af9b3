import type { Supergraph } from '@apollo/federation-internals';
import {
  type DocumentNode,
  getDirectiveValues,
  GraphQLIncludeDirective,
  GraphQLSkipDirective,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  visit,
} from 'graphql';
import { type Data, read } from '../../platform/json.ts';
import { TYPENAME } from '../documents/ast.ts';
import { joinUses } from '../supergraph.ts';
import { documentOf, type Operation } from './Executor.ts';

export const isSkipped = (node: SelectionNode, variables: Data): boolean =>
  getDirectiveValues(GraphQLSkipDirective, node, variables)?.if === true ||
  getDirectiveValues(GraphQLIncludeDirective, node, variables)?.if === false;

/**
 * Apollo's planner can put a whole fetch under the `@skip` or `@include` of one field with `@requires`, and so lose the
 * fields beside it. An operation with such a field is therefore planned for each set of values of its conditions.
 */
export class RequiresConditions {
  private readonly requiring: Set<string>;

  constructor(supergraph: Supergraph) {
    this.requiring = new Set(
      joinUses(supergraph, 'field').flatMap(({ element, args }) => (args.requires ? element : [])),
    );
  }

  /** The variables to decide before planning. None for most operations, which get one plan for all values. */
  of(operation: Operation): readonly string[] {
    if (operation.conditions.length === 0) return [];
    const selected: string[] = [];
    visit(documentOf(operation), { Field: ({ name }) => void selected.push(name.value) });
    return selected.some((name) => this.requiring.has(name)) ? operation.conditions : [];
  }
}

/** A value of the wrong type reads as false here, and is refused when the variables are coerced. */
export function conditionValues(names: readonly string[], node: OperationDefinitionNode, given: Data = {}): Data {
  const byDefault = (name: string) => {
    const value = node.variableDefinitions?.find(({ variable }) => variable.name.value === name)?.defaultValue;
    return value?.kind === Kind.BOOLEAN && value.value;
  };
  return Object.fromEntries(names.map((name) => [name, (read(given, name) ?? byDefault(name)) === true]));
}

/** Without the selections that the values skip, and without `@skip` and `@include`. */
export function applyConditions(document: DocumentNode, values: Data): DocumentNode {
  return visit(document, {
    SelectionSet(set) {
      const kept = set.selections.filter((selection) => !isSkipped(selection, values));
      return kept.length === set.selections.length
        ? undefined
        : { ...set, selections: kept.length > 0 ? kept : [TYPENAME] };
    },
    Directive: ({ name }) => (name.value === 'skip' || name.value === 'include' ? null : undefined),
  });
}
