import {
  getNamedType,
  type GraphQLCompositeType,
  isCompositeType,
  isInterfaceType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
  type ValueNode,
} from 'graphql';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import { fieldOf, type Fragments, type Variables } from '../documents/ast.ts';
import type { Annotations } from '../supergraph.ts';
import { Joins, meets, type AccessRule, AccessRules } from './AccessRules.ts';
import { Rejection } from './Rejection.ts';

/** A `@skip` or `@include`, and the value of its `if` that leaves the selection out. */
interface Condition {
  value: ValueNode;
  leftOutIf: boolean;
}

export interface AccessRequirement {
  /** Such as Product.margin. */
  coordinate: string;
  rule: AccessRule;
  conditions: readonly Condition[];
}

interface Scope {
  on: GraphQLCompositeType;
  /** The subgraphs that the object may have come from. */
  from: readonly string[];
  conditions: readonly Condition[];
}

/** Works out which rules an operation must meet, for what it selects and for what is fetched in order to give that. */
export class AccessAnalyser {
  private readonly rules: AccessRules;
  private readonly joins: Joins;
  private readonly known = new Map<string, AccessRule[]>();

  constructor(annotations: Annotations) {
    this.rules = new AccessRules(annotations);
    this.joins = new Joins(annotations);
  }

  of(operation: OperationDefinitionNode, fragments: Fragments): AccessRequirement[] {
    const root = this.rules.schema.getRootType(operation.operation);
    if (this.rules.isEmpty || !root) return [];
    const requirements: AccessRequirement[] = [];
    this.walk(operation.selectionSet, { on: root, from: [], conditions: [] }, fragments, (name, scope) => {
      const coordinate = `${scope.on.name}.${name}`;
      for (const rule of this.ofField(name, scope))
        requirements.push({ coordinate, rule, conditions: scope.conditions });
    });
    return requirements;
  }

  private ofField(name: string, scope: Scope): AccessRule[] {
    if (name === '__schema' || name === '__type') return [];
    const key = keyOf(name, scope);
    const rules = this.known.get(key) ?? [...new Set(this.gather(name, scope, new Set()))];
    this.known.set(key, rules);
    return rules;
  }

  /** An interface's field may be that of any implementation, so it needs what each of them does. */
  private gather(name: string, scope: Scope, seen: Set<string>): AccessRule[] {
    if (seen.has(keyOf(name, scope))) return [];
    seen.add(keyOf(name, scope));
    const { on, from } = scope;
    const implementations = isInterfaceType(on) && name !== '__typename' ? this.rules.schema.getPossibleTypes(on) : [];
    return [on, ...implementations].flatMap((type) => {
      const field = fieldOf(type, name);
      const rules = this.rules.ofField(type, field);
      if (name === '__typename') return rules;
      const own = this.joins.inputsOf(type, field, from).map((selectionSet) => ({ on: type, selectionSet }));
      for (const { on: owner, selectionSet } of [...own, ...this.joins.contextsOf(field)]) {
        this.walk(selectionSet, { on: owner, from, conditions: [] }, new Map(), (inner, at) => {
          rules.push(...this.gather(inner, at, seen));
        });
      }
      return rules;
    });
  }

  private walk(
    set: SelectionSetNode | undefined,
    outer: Scope,
    fragments: Fragments,
    visit: (name: string, scope: Scope) => void,
  ): void {
    for (const selection of set?.selections ?? []) {
      const scope = { ...outer, conditions: [...outer.conditions, ...conditionsOf(selection)] };
      if (selection.kind === Kind.FIELD) {
        visit(selection.name.value, scope);
        const field = fieldOf(scope.on, selection.name.value);
        const on = getNamedType(field.type);
        if (!isCompositeType(on)) continue;
        this.walk(
          selection.selectionSet,
          { ...scope, on, from: this.joins.graphsOf(scope.on, field) },
          fragments,
          visit,
        );
      } else {
        const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
        const on = fragment?.typeCondition && this.rules.schema.getType(fragment.typeCondition.name.value);
        this.walk(fragment?.selectionSet, isCompositeType(on) ? { ...scope, on } : scope, fragments, visit);
      }
    }
  }
}

const keyOf = (name: string, { on, from }: Scope) => `${on.name}.${name} ${from.join()}`;

function conditionsOf({ directives = [] }: SelectionNode): Condition[] {
  return directives
    .filter(({ name }) => name.value === 'skip' || name.value === 'include')
    .flatMap(({ name, arguments: given = [] }) =>
      given.map(({ value }) => ({ value, leftOutIf: name.value === 'skip' })),
    );
}

/** The names in the `@policy` rules among them. */
export const policiesOf = (requirements: readonly AccessRequirement[]): string[] =>
  requirements.flatMap(({ rule }) => (rule.of === 'policies' ? rule.anyOf.flat() : []));

/** One field that the caller may not have stops the whole operation, before any of it runs. Throws `Rejection`. */
export function authorize(
  requirements: readonly AccessRequirement[],
  { shopper, unconfirmed }: Caller,
  variables: Variables,
  grantedPolicies: readonly string[] = [],
): void {
  for (const { coordinate, rule, conditions } of requirements) {
    const held = rule.of === 'policies' ? grantedPolicies : shopper?.scopes;
    if (held && meets(held, rule.anyOf)) continue;
    if (conditions.some(({ value, leftOutIf }) => valueFromASTUntyped(value, variables) === leftOutIf)) continue;
    if (rule.of === 'policies')
      throw new Rejection(
        'FORBIDDEN',
        `${coordinate} is under a @policy, which no plugin has granted to this request.`,
      );
    if (unconfirmed)
      throw new Rejection('SERVICE_UNAVAILABLE', `${coordinate} needs the session, which cannot be checked now.`);
    if (!shopper) throw new Rejection('UNAUTHENTICATED', `${coordinate} needs a valid bearer token.`);
    const needed = rule.anyOf.map((scopes) => scopes.join(' and ')).join(', or ');
    throw new Rejection('FORBIDDEN', `${coordinate} needs a token with these scopes: ${needed}.`);
  }
}
