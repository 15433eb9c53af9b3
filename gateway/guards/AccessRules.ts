import {
  getNamedType,
  type GraphQLCompositeType,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isCompositeType,
  isInterfaceType,
  isObjectType,
  type SelectionSetNode,
} from 'graphql';
import { z } from 'zod';
import type { Field } from '../documents/ast.ts';
import {
  type Annotations,
  apolloFeature,
  contextArguments,
  type Element,
  JOIN,
  oneOrMany,
  parseFieldSet,
} from '../supergraph.ts';

type Alternatives = readonly (readonly string[])[];

/** Asks for all the names in any one of the lists. The scopes `[[]]` ask for any shopper, and no one meets `[]`. */
export interface AccessRule {
  of: 'scopes' | 'policies';
  anyOf: Alternatives;
}

type WithFields = GraphQLObjectType | GraphQLInterfaceType;

const hasFields = (type: GraphQLNamedType): type is WithFields => isObjectType(type) || isInterfaceType(type);

/** What `@authenticated`, `@requiresScopes` and `@policy` ask of those who select a supergraph's types and fields. */
export class AccessRules {
  readonly schema: GraphQLSchema;
  private readonly declared = new Map<Element, AccessRule[]>();

  constructor(annotations: Annotations) {
    this.schema = annotations.schema;
    const read = <T>(name: string, shape: z.ZodType<T>) => annotations.reader(apolloFeature(name), name, shape);
    const authenticated = read('authenticated', z.unknown());
    const requiresScopes = read('requiresScopes', z.object({ scopes: oneOrMany(oneOrMany(z.string())) }));
    const policy = read('policy', z.object({ policies: oneOrMany(oneOrMany(z.string())) }));

    for (const type of Object.values(this.schema.getTypeMap())) {
      for (const element of [type, ...(hasFields(type) ? Object.values(type.getFields()) : [])]) {
        const rules = [
          ...authenticated(element).map((): AccessRule => ({ of: 'scopes', anyOf: [[]] })),
          ...requiresScopes(element).map(({ scopes }): AccessRule => ({ of: 'scopes', anyOf: scopes })),
          // An empty list of policies would admit everyone.
          ...policy(element).map(({ policies }): AccessRule => ({
            of: 'policies',
            anyOf: policies.filter((all) => all.length > 0),
          })),
        ];
        if (rules.length > 0) this.declared.set(element, rules);
      }
    }
  }

  get isEmpty(): boolean {
    return this.declared.size === 0;
  }

  /** Its own, its type's and those of what it gives. */
  ofField(parent: GraphQLCompositeType, field: Field): AccessRule[] {
    return [
      ...this.ofType(parent),
      ...this.withInherited(parent, (one) => (hasFields(one) ? one.getFields()[field.name] : undefined)),
      ...this.ofType(getNamedType(field.type)),
    ];
  }

  private ofType(type: GraphQLNamedType): AccessRule[] {
    return this.withInherited(type, (one) => one);
  }

  /**
   * An interface's rule holds for its implementations too. But composition also copies the rules of any implementation up
   * to the interface, and such a copy must not lock the others.
   */
  private withInherited(
    type: GraphQLNamedType,
    elementOf: (type: GraphQLNamedType) => Element | undefined,
  ): AccessRule[] {
    const own = (one: GraphQLNamedType) => {
      const element = elementOf(one);
      return (element && this.declared.get(element)) ?? [];
    };
    const inherited = (hasFields(type) ? type.getInterfaces() : []).flatMap((parent) => {
      const below = this.schema.getPossibleTypes(parent).flatMap(own);
      return own(parent).filter((rule) => !isCopy(rule, below));
    });
    return [...own(type), ...inherited];
  }
}

/** Whether `rule` asks for just what all the `rules` of the same directive do together. */
function isCopy(rule: AccessRule, rules: readonly AccessRule[]): boolean {
  const directiveOf = ({ of, anyOf }: AccessRule) => (of === 'scopes' && anyOf[0]?.length === 0 ? 'authenticated' : of);
  const sources = new Map(
    rules.filter((one) => directiveOf(one) === directiveOf(rule)).map(({ anyOf }) => [JSON.stringify(anyOf), anyOf]),
  );
  const together = [...sources.values()].reduce<Alternatives>(
    (ways, source) => ways.flatMap((held) => source.map((names) => [...held, ...names])),
    [[]],
  );
  const implies = (one: Alternatives, other: Alternatives) => one.every((held) => meets(held, other));
  return sources.size > 0 && implies(together, rule.anyOf) && implies(rule.anyOf, together);
}

export function meets(held: readonly string[], anyOf: Alternatives): boolean {
  return anyOf.some((names) => names.every((name) => held.includes(name)));
}

const joinType = z.object({ graph: z.string(), key: z.string().optional() });
const joinField = z.object({
  graph: z.string().optional(),
  requires: z.string().optional(),
  contextArguments,
  external: z.boolean().optional(),
  usedOverridden: z.boolean().optional(),
});

/** What a supergraph says of how its subgraphs fit together. */
export class Joins {
  private readonly types;
  private readonly fields;
  private readonly contexts;
  private readonly schema;
  private readonly parsed = new Map<string, SelectionSetNode>();

  constructor(annotations: Annotations) {
    this.types = annotations.reader(JOIN, 'type', joinType);
    this.fields = annotations.reader(JOIN, 'field', joinField);
    this.contexts = annotations.reader(apolloFeature('context'), 'context', z.object({ name: z.string() }));
    this.schema = annotations.schema;
  }

  /** The subgraphs that can resolve a field. */
  graphsOf(parent: GraphQLCompositeType, field: Field): string[] {
    const joins = this.fields(field);
    if (joins.length === 0) return this.types(parent).map(({ graph }) => graph);
    return joins.flatMap(({ graph, external, usedOverridden }) => (graph && !external && !usedOverridden ? graph : []));
  }

  /** What it `@requires`, and its type's keys where the object may come `from` another subgraph. */
  inputsOf(parent: GraphQLCompositeType, field: Field, from: readonly string[]): SelectionSetNode[] {
    const graphs = this.graphsOf(parent, field);
    const required = this.fields(field).flatMap(({ requires }) => requires ?? []);
    const hops = required.length > 0 || from.some((graph) => !graphs.includes(graph));
    const keys = hops ? this.types(parent).flatMap(({ key }) => key ?? []) : [];
    return [...required, ...keys].map((fields) => this.parse(fields));
  }

  /** What its `@fromContext` arguments select, on each type that can set their context. */
  contextsOf(field: Field): { on: GraphQLCompositeType; selectionSet: SelectionSetNode }[] {
    return this.fields(field)
      .flatMap((join) => join.contextArguments)
      .flatMap(({ context, selection }) =>
        Object.values(this.schema.getTypeMap())
          .filter(isCompositeType)
          .filter((type) => this.contexts(type).some(({ name }) => name === context))
          .map((on) => ({ on, selectionSet: this.parse(selection) })),
      );
  }

  private parse(fields: string): SelectionSetNode {
    const set = this.parsed.get(fields) ?? parseFieldSet(fields);
    this.parsed.set(fields, set);
    return set;
  }
}
