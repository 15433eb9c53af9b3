import {
  executeSync,
  type FieldNode,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLFormattedError,
  type GraphQLLeafType,
  type GraphQLList,
  type GraphQLOutputType,
  isEnumType,
  isNonNullType,
  isObjectType,
  Kind,
  OperationTypeNode,
} from 'graphql';
import { approximate, ExactNumber } from '../../platform/exactNumbers.ts';
import { type Data, isData, isList, read, sizeOfKey, write } from '../../platform/json.ts';
import type { DeferredFragment } from './deferredFragments.ts';
import { documentOf, type Operation } from './Executor.ts';
import { invalidReply, MAX_RESULT_SIZE, tooLarge } from './Run.ts';

/** Stand for a value that cannot be given. Whatever holds the value knows where it is, and reports it. */
const INVALID_VALUE = Symbol('Invalid value found for');
const INVALID_TYPENAME = Symbol('Invalid __typename found for object at');
/** Stands for a null whose cause has been reported further down. */
const NULLED = Symbol();

/** Checks a value that is not null, and gives what the client asked for of it, or one of the symbols. */
export type Complete = (value: unknown, state: CompletionState) => unknown;

/** Stands in a result for a deferred fragment of one object, under a key that no field can have. */
export class Placeholder {
  constructor(
    readonly fragment: DeferredFragment,
    readonly source: unknown,
    readonly complete: Complete,
  ) {}
}

/** The state of completing one result. https://spec.graphql.org/October2021/#sec-Value-Completion */
export class CompletionState {
  readonly faults: (GraphQLFormattedError & { path: (string | number)[] })[] = [];
  size = 0;

  constructor(
    /** As the client sent them. */
    readonly variables: Data | undefined,
  ) {}

  /** Reports a null or a symbol, where that is a fault. Says whether what holds it must be null too. */
  reportNull(value: symbol | null, required: boolean, place: string): boolean {
    const fault = value ? value.description : required && 'Cannot return null for non-nullable';
    if (fault) this.faults.push({ message: `${fault} ${place}.`, path: [], extensions: { code: 'INVALID_GRAPHQL' } });
    return required;
  }

  /** Paths are put together on the way back up, so that a result without faults pays nothing for them. */
  prependPath(from: number, step: string | number): void {
    for (const { path } of this.faults.slice(from)) path.unshift(step);
  }
}

/** From 1e21 on, a double is printed with an exponent. */
const isWhole = (value: unknown) =>
  typeof value === 'number'
    ? Number.isInteger(value) && Math.abs(value) < 1e21
    : value instanceof ExactNumber && value.isInteger;

const BUILT_IN = new Map<string, Complete>([
  ['String', (value) => (typeof value === 'string' ? value : INVALID_VALUE)],
  ['Boolean', (value) => (typeof value === 'boolean' ? value : INVALID_VALUE)],
  ['Float', (value) => (Number.isFinite(value) || value instanceof ExactNumber ? value : INVALID_VALUE)],
  ['Int', (value) => (isWhole(value) ? value : INVALID_VALUE)],
  ['ID', (value) => (typeof value === 'string' || isWhole(value) ? value : INVALID_VALUE)],
]);

const anything: Complete = (value) => value;

/** Subgraphs have serialized their values, so these are only checked. An `@inaccessible` enum value stops here. */
export function completeLeaf(type: GraphQLLeafType): Complete {
  if (!isEnumType(type)) return BUILT_IN.get(type.name) ?? anything;
  return (value) => (typeof value === 'string' && type.getValue(value) ? value : INVALID_VALUE);
}

function completeList(type: GraphQLList<GraphQLOutputType>, completeItem: Complete): Complete {
  const required = isNonNullType(type.ofType);
  const itemType = String(getNullableType(type.ofType));
  return (list, state) => {
    if (!isList(list)) throw invalidReply(`A subgraph gave no list for a ${String(type)}.`);
    const items: unknown[] = [];
    let nulled = false;
    state.size += list.length;
    for (let index = 0; index < list.length; index++) {
      const given = list[index];
      const faults = state.faults.length;
      let item = given == null ? null : completeItem(given, state);
      if (item === null || typeof item === 'symbol') {
        if (state.reportNull(item, required, `array element of type ${itemType} at index ${index}`)) nulled = true;
        item = null;
      }
      if (state.faults.length > faults) state.prependPath(faults, index);
      items.push(item);
    }
    return nulled ? NULLED : items;
  };
}

export interface Field {
  key: string;
  required: boolean;
  /** How errors name it. */
  place: string;
  /** It is given the object and not the field's value, as `__typename` and `__schema` are. */
  meta: boolean;
  complete: Complete;
}

/** `fieldsOf` gives nothing for a type that the API does not have, whose name must not be shown. */
function completeObject(typeName: string, fieldsOf: (typename: string) => readonly Field[] | undefined): Complete {
  const known = new Map<string, { fields: readonly Field[]; size: number }>();
  return (source, state) => {
    if (!isData(source)) throw invalidReply(`A subgraph gave no object for a ${typeName}.`);
    const { __typename: typename = typeName } = source;
    if (typeof typename !== 'string') throw invalidReply(`A subgraph gave no name as the type of a ${typeName}.`);
    let shape = known.get(typename);
    if (!shape) {
      const fields = fieldsOf(typename);
      if (!fields) return INVALID_TYPENAME;
      known.set(typename, (shape = { fields, size: fields.reduce((size, { key }) => size + sizeOfKey(key), 0) }));
    }
    if ((state.size += shape.size) > MAX_RESULT_SIZE) throw tooLarge();

    const result: Data = {};
    for (const { key, required, place, meta, complete } of shape.fields) {
      const given = meta ? source : read(source, key);
      const faults = state.faults.length;
      let value = given == null ? null : complete(given, state);
      let nulled = false;
      if (value === null || typeof value === 'symbol') {
        nulled = state.reportNull(value, required, place);
        value = null;
      }
      if (state.faults.length > faults) state.prependPath(faults, key);
      if (nulled) return NULLED;
      write(result, key, value);
    }
    return result;
  };
}

/** A plan asks no subgraph for a root type's name. An interface's name is left where the fetch for the real one failed. */
export function completeTypename({ schema }: Operation, key: string, type: GraphQLCompositeType): Complete {
  const usual = isObjectType(type) ? type.name : NULLED;
  return (source) => {
    const name = isData(source) && read(source, key);
    const named = typeof name === 'string' && name !== usual && schema.getType(name);
    if (!named) return usual;
    return isObjectType(named) ? name : NULLED;
  };
}

/** `__schema` and `__type` are answered from the API's schema, by graphql-js. */
function completeIntrospection(operation: Operation, key: string, selections: FieldNode[]): Complete {
  const selectionSet = { kind: Kind.SELECTION_SET, selections } as const;
  const node = { ...operation.node, operation: OperationTypeNode.QUERY, selectionSet };
  const document = documentOf({ ...operation, node });
  return (_, { variables = {} }) => {
    const { data, errors } = executeSync({
      schema: operation.schema,
      document,
      variableValues: approximate(variables),
    });
    if (!data) throw new Error('introspection failed', { cause: errors });
    return data[key];
  };
}

/** These build the result as objects. printing.ts has the others. */
export const BUILDERS = { list: completeList, object: completeObject, introspection: completeIntrospection };
export type Completers = typeof BUILDERS;
