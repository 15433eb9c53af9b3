import { Supergraph } from '@apollo/federation-internals';
import type { FetchNode, PlanNode, QueryPlanSelectionNode } from '@apollo/query-planner';
import {
  type DocumentNode,
  type FieldDefinitionNode,
  type FieldNode,
  type InterfaceTypeDefinitionNode,
  Kind,
  type ObjectTypeDefinitionNode,
  parse,
  print,
  type SelectionSetNode,
  stripIgnoredCharacters,
  visit,
} from 'graphql';
import { isData, isList } from '../../platform/json.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { joinDirectiveName, joinUses, parseFieldSet } from '../supergraph.ts';

/** A copy's name is the field's, and the number of the `@requires` that it serves. */
const COPY = /__requires(\d+)$/;
const ANY_COPY = /__requires(\d+)\b/;

/**
 * Gives the right answer where one field is `@requires`d with different arguments, such as `price(currency: "USD")` and
 * `price(currency: "EUR")`. Apollo's planner would fetch both as `price`, so that one overwrites the other.
 *
 * Operations are therefore planned on a supergraph in which each such `@requires` names a copy of the field, such as
 * `price__requires0`. The plan then fetches each copy as an alias of the real field. A representation can hold only one
 * `price`, so a fetch that needs several copies is split, and each part sends its copy under the real name.
 */
export class RequiredFieldCopies {
  /** To plan on. Its copies must not be shown to clients. */
  readonly supergraph: Supergraph;

  private constructor(original: Supergraph, sdl: string, conflicting: ReadonlySet<string>) {
    const document = addCopies(parse(sdl), joinDirectiveName(original, 'field'), conflicting);
    // The original has been validated, and a copy may be unused on some types, which validation would refuse.
    this.supergraph = Supergraph.build(document, { supportedFeatures: null, validateSupergraph: false });
  }

  /** Nothing for a supergraph without such a conflict. */
  static ifNeeded(supergraph: Supergraph, sdl: string): RequiredFieldCopies | undefined {
    const conflicting = conflictingFields(supergraph);
    return conflicting.size > 0 ? new RequiredFieldCopies(supergraph, sdl, conflicting) : undefined;
  }

  /** Turns a planned fetch into one or more that the real subgraph can answer. */
  rewrite(fetch: FetchNode): PlanNode {
    const document = parse(fetch.operation);
    const groups = new Set<string>();
    filterEntityFields(document, (type, field) => {
      const group = this.groupOf(fetch.serviceName, type, field);
      if (group !== undefined) groups.add(group);
      return true;
    });
    if (groups.size < 2) return withDocument(fetch, document);

    const [first] = groups;
    const nodes = [...groups].map((group) => {
      const part = filterEntityFields(
        document,
        (type, field) => (this.groupOf(fetch.serviceName, type, field) ?? first) === group,
      );
      return withDocument(
        { ...fetch, id: undefined, requires: fetch.requires && requiresOfGroup(fetch.requires, group) },
        part,
      );
    });
    // What is deferred until this fetch has ended must wait for all its parts.
    const whole = { kind: 'Parallel', nodes, id: fetch.id } as const;
    return whole;
  }

  /** The number of the copies that a field requires, if it requires any. */
  private groupOf(subgraphName: string, typeName: string, field: FieldNode): string | undefined {
    const subgraph = this.supergraph.subgraphs().get(subgraphName);
    const type = subgraph?.schema.type(typeName);
    if (!subgraph || !type || !('field' in type)) return undefined;
    const [requires] =
      type.field(field.name.value)?.appliedDirectives.filter(({ name }) => /(^|__)requires$/.test(name)) ?? [];
    return ANY_COPY.exec(String(requires?.arguments().fields))?.[1];
  }
}

/** Sends the copies in a request's representations under their real names. */
export function withRealFieldNames(subgraph: Subgraph): Subgraph {
  const rename = (value: unknown): unknown => {
    if (isList(value)) return value.map(rename);
    const entries = isData(value) ? Object.entries(value) : [];
    if (entries.length === 0) return value;
    return Object.fromEntries(entries.map(([key, inner]) => [key.replace(COPY, ''), rename(inner)]));
  };
  return {
    name: subgraph.name,
    subscribe: subgraph.subscribe?.bind(subgraph),
    execute(request, caller) {
      const { variables } = request;
      if (!variables?.representations) return subgraph.execute(request, caller);
      const representations = rename(variables.representations);
      return subgraph.execute({ ...request, variables: { ...variables, representations } }, caller);
    },
  };
}

/** The names of the fields that are required with more than one list of arguments. */
function conflictingFields(supergraph: Supergraph): Set<string> {
  const firstArguments = new Map<string, string>();
  const conflicting = new Set<string>();
  for (const { args } of joinUses(supergraph, 'field')) {
    if (typeof args.requires !== 'string') continue;
    visit(parseFieldSet(args.requires), {
      Field({ name, arguments: given = [] }) {
        const printed = given.map(print).sort().join();
        if (!firstArguments.has(name.value)) firstArguments.set(name.value, printed);
        if (firstArguments.get(name.value) !== printed) conflicting.add(name.value);
      },
    });
  }
  return conflicting;
}

function addCopies(supergraph: DocumentNode, joinField: string, conflicting: ReadonlySet<string>): DocumentNode {
  const numbers = new Map<string, number>();
  const copies = new Set<string>();

  function nameCopiesIn(fields: string): string {
    const number = numbers.get(fields) ?? numbers.size;
    numbers.set(fields, number);
    const renamed = visit(parseFieldSet(fields), {
      Field: {
        leave(field) {
          if (!conflicting.has(field.name.value)) return undefined;
          const value = `${field.name.value}__requires${number}`;
          copies.add(value);
          return { ...field, name: { ...field.name, value } };
        },
      },
    });
    return renamed.selections.map(print).join(' ');
  }

  const requiringCopies = visit(supergraph, {
    Directive: ({ name }) => (name.value === joinField ? undefined : false),
    Argument: {
      leave: (node) =>
        node.name.value === 'requires' && node.value.kind === Kind.STRING
          ? { ...node, value: { ...node.value, value: nameCopiesIn(node.value.value) } }
          : undefined,
    },
  });

  const copiesOf = (field: FieldDefinitionNode) =>
    [...copies]
      .filter((copy) => copy.replace(COPY, '') === field.name.value)
      .map((value) => ({ ...field, name: { ...field.name, value } }));
  const leave = (type: ObjectTypeDefinitionNode | InterfaceTypeDefinitionNode) => ({
    ...type,
    fields: type.fields?.flatMap((field) => [field, ...copiesOf(field)]),
  });
  return visit(requiringCopies, { ObjectTypeDefinition: { leave }, InterfaceTypeDefinition: { leave } });
}

/** Keeps those of the fields directly under `_entities` that pass the test. The planner writes no named fragment here. */
function filterEntityFields(document: DocumentNode, keep: (type: string, field: FieldNode) => boolean): DocumentNode {
  const filter = (set: SelectionSetNode, type: string): SelectionSetNode => ({
    ...set,
    selections: set.selections.flatMap((node): SelectionSetNode['selections'] => {
      if (node.kind !== Kind.INLINE_FRAGMENT) return node.kind !== Kind.FIELD || keep(type, node) ? [node] : [];
      const selectionSet = filter(node.selectionSet, node.typeCondition?.name.value ?? type);
      return selectionSet.selections.length > 0 ? [{ ...node, selectionSet }] : [];
    }),
  });
  return visit(document, {
    Field: {
      leave: (field) =>
        field.name.value === '_entities' && field.selectionSet
          ? { ...field, selectionSet: filter(field.selectionSet, '') }
          : undefined,
    },
  });
}

function requiresOfGroup(selections: readonly QueryPlanSelectionNode[], group: string): QueryPlanSelectionNode[] {
  return selections.flatMap((node) => {
    if (node.kind === 'Field' && (COPY.exec(node.name)?.[1] ?? group) !== group) return [];
    if (!node.selections) return node;
    const inner = requiresOfGroup(node.selections, group);
    return inner.length > 0 ? { ...node, selections: inner } : [];
  });
}

/** With each copy as an alias of its real field, and without the variables that a split has left unused. */
function withDocument(fetch: FetchNode, document: DocumentNode): FetchNode {
  const used = new Set<string>();
  const aliased = visit(document, {
    VariableDefinition: () => false,
    Variable: ({ name }) => void used.add(name.value),
    Field: {
      leave: (field) =>
        COPY.test(field.name.value)
          ? {
              ...field,
              alias: field.alias ?? field.name,
              name: { ...field.name, value: field.name.value.replace(COPY, '') },
            }
          : undefined,
    },
  });
  const pruned = visit(aliased, {
    VariableDefinition: ({ variable }) => (used.has(variable.name.value) ? undefined : null),
  });
  return {
    ...fetch,
    operation: stripIgnoredCharacters(print(pruned)),
    variableUsages: fetch.variableUsages?.filter((name) => used.has(name)),
  };
}
