import type { Supergraph } from '@apollo/federation-internals';
import { type FieldNode, type FormattedExecutionResult, type GraphQLFormattedError, visit } from 'graphql';
import { ExactNumber } from '../../platform/exactNumbers.ts';
import { isData, isList } from '../../platform/json.ts';
import { responseKeyOf } from '../documents/ast.ts';
import { contextArguments, joinUses, parseFieldSet } from '../supergraph.ts';
import { documentOf, type Operation, type Path, readOperation } from './Executor.ts';

export interface Renamed {
  operation: Operation;
  /** Gives a result its client's names back. Missing where nothing was renamed. */
  restore?: { result: (result: FormattedExecutionResult) => FormattedExecutionResult; path: (path: Path) => Path };
}

/**
 * Keeps a client's fields apart from those that a plan fetches for itself: `__typename`, keys, and what `@requires` and
 * `@fromContext` name. Apollo's planner takes whatever stands under such a name for that field, so with
 * `price: quantity` a client would choose the price that another subgraph is told.
 */
export class ReservedAliases {
  /** For each reserved name, whether the plan gives that field arguments. */
  private readonly reserved = new Map([['__typename', false]]);

  constructor(supergraph: Supergraph) {
    for (const [directive, argument] of Object.entries({ type: 'key', field: 'requires' })) {
      for (const { args } of joinUses(supergraph, directive)) {
        const fields = args[argument];
        if (typeof fields === 'string') this.reserve(fields);
      }
    }
    for (const { args } of joinUses(supergraph, 'field'))
      for (const { selection } of contextArguments.parse(args.contextArguments)) this.reserve(selection);
  }

  /** Whether a plan may fetch a field of this name for itself. */
  has(name: string): boolean {
    return this.reserved.has(name);
  }

  apply(operation: Operation): Renamed {
    const document = documentOf(operation);
    const fields: FieldNode[] = [];
    visit(document, { Field: (field) => void fields.push(field) });
    if (!fields.some((field) => this.clashes(field))) return { operation };

    let prefix = 'renamed_';
    for (let n = 0; fields.some((field) => responseKeyOf(field).startsWith(prefix)); n++) prefix = `renamed${n}_`;
    const originals = new Map<string, string>();
    const renamed = visit(document, {
      Field: {
        leave: (field) => {
          if (!this.clashes(field)) return undefined;
          originals.set(prefix + responseKeyOf(field), responseKeyOf(field));
          return { ...field, alias: { ...field.name, value: prefix + responseKeyOf(field) } };
        },
      },
    });
    const [node] = renamed.definitions;
    if (node?.kind !== operation.node.kind) throw new Error('the operation was lost in renaming');
    return { operation: readOperation(operation.schema, renamed, node), restore: restorer(originals) };
  }

  private reserve(fields: string): void {
    visit(parseFieldSet(fields), {
      Field: ({ name, arguments: given = [] }) => {
        this.reserved.set(name.value, this.reserved.get(name.value) === true || given.length > 0);
      },
    });
  }

  private clashes(field: FieldNode): boolean {
    const hasArguments = this.reserved.get(responseKeyOf(field));
    if (hasArguments === undefined) return false;
    return hasArguments || responseKeyOf(field) !== field.name.value || (field.arguments ?? []).length > 0;
  }
}

function restorer(originals: ReadonlyMap<string, string>): Renamed['restore'] {
  const original = (key: string) => originals.get(key) ?? key;
  const inValue = (value: unknown): unknown =>
    isList(value) ? value.map(inValue) : isData(value) && !(value instanceof ExactNumber) ? inData(value) : value;
  const inData = (data: object) =>
    Object.fromEntries(Object.entries(data).map(([key, value]) => [original(key), inValue(value)]));
  const path = (steps: Path) => steps.map((step) => (typeof step === 'string' ? original(step) : step));
  const inError = <T extends Partial<GraphQLFormattedError>>(error: T): T => ({
    ...error,
    ...(error.path && { path: path(error.path) }),
  });

  const result = ({ data, errors, extensions }: FormattedExecutionResult) => ({
    data: data && inData(data),
    ...(errors && { errors: errors.map(inError) }),
    ...(isList(extensions?.valueCompletion) && {
      extensions: { valueCompletion: extensions.valueCompletion.filter(isData).map(inError) },
    }),
  });
  return { result, path };
}
