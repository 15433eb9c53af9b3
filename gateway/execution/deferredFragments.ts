import {
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type InlineFragmentNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import type { Data } from '../../platform/json.ts';
import { responseKeyOf, TYPENAME, withDefaults } from '../documents/ast.ts';
import { isSkipped } from './conditions.ts';
import { documentOf, type Operation } from './Executor.ts';

const argumentOf = (directive: DirectiveNode, name: string) =>
  directive.arguments?.find((argument) => argument.name.value === name)?.value;

export function labelOf(defer: DirectiveNode): string | undefined {
  const label = argumentOf(defer, 'label');
  return label?.kind === Kind.STRING ? label.value : undefined;
}

/** Relay's compiler puts this into every label, and its runtime accepts no other. */
export const isRelayLabel = (label?: string): boolean => label?.includes('$defer$') === true;

/** For each of an operation's uses of `@defer`, whether its `if` holds. */
export function activeDefers({ node, defers }: Pick<Operation, 'node' | 'defers'>, given: Data = {}): boolean[] {
  const variables = withDefaults(node)(given);
  return defers.map((defer) => {
    const condition = argumentOf(defer, 'if');
    return !condition || valueFromASTUntyped(condition, variables) !== false;
  });
}

/** One use of `@defer`, at one place of an operation. */
export interface DeferredFragment {
  /** The client's. */
  label?: string;
  parent?: DeferredFragment;
  /** The labels of the plan's deferred nodes that fetch its fields. */
  needs: Set<string>;
}

export type DeferredFragments = ReadonlyMap<SelectionNode, DeferredFragment>;

export interface Deferral {
  /** What the client asked for, with its fragments spread out and its conditions decided. */
  operation: Operation;
  fragments: DeferredFragments;
  /** The same fields, deferred as they are to be fetched. */
  toPlan: DocumentNode;
}

/** A place in the result, with the deferred fragments that select it. `undefined` stands for the first part. */
class Place {
  readonly selectedBy = new Set<DeferredFragment | undefined>();
  readonly below = new Map<string, Place>();

  of(field: FieldNode): Place {
    const place = this.below.get(responseKeyOf(field)) ?? new Place();
    this.below.set(responseKeyOf(field), place);
    return place;
  }

  /** The fragments that wait for it: none if the first part has it, and none that is inside another which has it. */
  get waiting(): DeferredFragment[] {
    const isCovered = ({ parent }: DeferredFragment): boolean =>
      this.selectedBy.has(parent) || (parent !== undefined && isCovered(parent));
    return [...this.selectedBy].filter((one) => one !== undefined).filter((one) => !isCovered(one));
  }
}

const setOf = (selections: readonly SelectionNode[]): SelectionSetNode => ({
  kind: Kind.SELECTION_SET,
  selections: selections.length > 0 ? selections : [TYPENAME],
});

/**
 * Apollo's planner fetches a field once for each fragment that selects it. Two runs of one search may differ, and a client
 * would then merge one product's price into another. So the planner is given other fragments than the client wrote: each
 * place in the result is fetched once, and deferred only as far as all that select it allow.
 */
export function readDeferral(given: Operation, conditions: Data, active: readonly boolean[]): Deferral {
  const fragments = new Map<SelectionNode, DeferredFragment>();
  const root = new Place();

  function spread(set: SelectionSetNode, place: Place, parent?: DeferredFragment): SelectionSetNode {
    const selections = set.selections.flatMap((node): SelectionNode | [] => {
      if (isSkipped(node, conditions)) return [];
      const directives = node.directives?.filter(({ name }) => !['skip', 'include', 'defer'].includes(name.value));
      if (node.kind === Kind.FIELD) {
        const own = place.of(node);
        own.selectedBy.add(parent);
        return { ...node, directives, selectionSet: node.selectionSet && spread(node.selectionSet, own, parent) };
      }
      const written = node.kind === Kind.INLINE_FRAGMENT ? node : given.fragments.get(node.name.value);
      if (!written) return [];
      const defer = node.directives?.find((directive) => active[given.defers.indexOf(directive)]);
      const fragment = defer && { label: labelOf(defer), parent, needs: new Set<string>() };
      const selectionSet = spread(written.selectionSet, place, fragment ?? parent);
      const { typeCondition } = written;
      const inline: InlineFragmentNode = { kind: Kind.INLINE_FRAGMENT, typeCondition, directives, selectionSet };
      if (fragment) fragments.set(inline, fragment);
      return inline;
    });
    return { kind: Kind.SELECTION_SET, selections };
  }

  const node = { ...given.node, selectionSet: spread(given.node.selectionSet, root) };
  const operation = { ...given, node, fragments: new Map(), conditions: [] };
  const selectionSet = deferByPlace(node.selectionSet, root, [...fragments.values()]);
  return { operation, fragments, toPlan: documentOf({ ...operation, node: { ...node, selectionSet } }) };
}

/** Defers each field for which other fragments wait than for its parent, and tells those fragments the label. */
function deferByPlace(whole: SelectionSetNode, root: Place, all: DeferredFragment[]): SelectionSetNode {
  const numbersOf = ({ waiting }: Place) => waiting.map((fragment) => all.indexOf(fragment)).sort();

  function rewrite(set: SelectionSetNode, place: Place, path: string): SelectionSetNode {
    const kept: SelectionNode[] = [];
    const deferred = new Map<string, FieldNode[]>();
    for (const node of set.selections) {
      if (node.kind === Kind.INLINE_FRAGMENT)
        kept.push({ ...node, selectionSet: rewrite(node.selectionSet, place, path) });
      if (node.kind !== Kind.FIELD) continue;
      const own = place.of(node);
      const selectionSet = node.selectionSet && rewrite(node.selectionSet, own, `${path}.${responseKeyOf(node)}`);
      const field = { ...node, selectionSet };
      if (node.name.value.startsWith('__') || String(numbersOf(own)) === String(numbersOf(place))) {
        kept.push(field);
        continue;
      }
      const label = `${path} ${String(numbersOf(own))}`;
      deferred.set(label, [...(deferred.get(label) ?? []), field]);
      for (const { needs } of own.waiting) needs.add(label);
    }
    // Which fragments apply to an object must be known before they are fetched.
    if (deferred.size > 0 && place !== root) kept.push(TYPENAME);
    return setOf([...kept, ...Array.from(deferred, ([label, fields]) => deferredAs(label, fields))]);
  }

  return rewrite(whole, root, '');
}

function deferredAs(label: string, fields: FieldNode[]): InlineFragmentNode {
  const name = (value: string) => ({ kind: Kind.NAME, value }) as const;
  const argument = { kind: Kind.ARGUMENT, name: name('label'), value: { kind: Kind.STRING, value: label } } as const;
  const directives = [{ kind: Kind.DIRECTIVE, name: name('defer'), arguments: [argument] } as const];
  return { kind: Kind.INLINE_FRAGMENT, directives, selectionSet: setOf(fields) };
}
