// graphql-js looks at each type anew for every value, which is a sixth of the time of a large write. So valid variables
// are coerced here, by a function made once for each type. Whatever is in doubt goes to graphql-js, which words the errors.
import {
  type DocumentNode,
  getOperationAST,
  getVariableValues,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isInputType,
  isListType,
  isNonNullType,
  parseType,
  typeFromAST,
  type VariableDefinitionNode,
} from 'graphql';
import { type Data, isData, isList } from '../json.ts';

/** Throws where the value is invalid, or is left to graphql-js. */
type Coerce = (value: unknown) => unknown;

function giveUp(): never {
  throw new Error('left to graphql-js');
}

const objectCoercers = new WeakMap<GraphQLInputObjectType, Coerce>();

function coercerOf(type: GraphQLInputType): Coerce {
  const coerce = nonNullCoercerOf(type);
  const whenNull = isNonNullType(type) ? giveUp : () => null;
  return (value) => (value == null ? whenNull() : coerce(value));
}

function nonNullCoercerOf(type: GraphQLInputType): Coerce {
  if (isNonNullType(type)) return nonNullCoercerOf(type.ofType);
  if (isListType(type)) {
    const item = coercerOf(type.ofType);
    return (value) => (isList(value) ? [...value].map(item) : giveUp());
  }
  if (isInputObjectType(type)) return objectCoercers.get(type) ?? objectCoercerOf(type);
  const parse: Coerce = type.parseValue.bind(type);
  return (value) => parse(value) ?? giveUp();
}

function objectCoercerOf(type: GraphQLInputObjectType): Coerce {
  const definitions = Object.values(type.getFields());
  const names = new Set(definitions.map(({ name }) => name));
  // A plain object would seem to have a field named constructor.
  if (type.isOneOf || definitions.some(({ name }) => name in Object.prototype)) return giveUp;
  function coerceObject(value: unknown): Data {
    if (!isData(value)) return giveUp();
    for (const name in value) if (!names.has(name)) giveUp();
    const coerced: Data = {};
    for (const { name, defaultValue, isRequired, coerce } of fields) {
      const given = value[name];
      if (given !== undefined) coerced[name] = coerce(given);
      else if (defaultValue !== undefined) coerced[name] = defaultValue;
      else if (isRequired) giveUp();
    }
    return coerced;
  }
  // Before its fields, since a type may hold itself.
  objectCoercers.set(type, coerceObject);
  const fields = definitions.map(({ name, defaultValue, type: of }) => ({
    name,
    defaultValue,
    isRequired: isNonNullType(of),
    coerce: coercerOf(of),
  }));
  return coerceObject;
}

/** What `getVariableValues` gives as `coerced`. Nothing where that must be asked. */
export function coerceValidVariables(
  schema: GraphQLSchema,
  definitions: readonly VariableDefinitionNode[],
  given: Data,
): Data | undefined {
  const isGiven = ({ variable }: VariableDefinitionNode) => Object.hasOwn(given, variable.name.value);
  const leftOut = definitions.filter((definition) => !isGiven(definition));
  const { coerced } = getVariableValues(schema, leftOut, given, { maxErrors: 1 });
  if (!coerced) return undefined;
  try {
    for (const { variable, type: node } of definitions.filter(isGiven)) {
      const type = typeFromAST(schema, node);
      coerced[variable.name.value] = isInputType(type) ? coercerOf(type)(given[variable.name.value]) : giveUp();
    }
    return coerced;
  } catch {
    return undefined;
  }
}

interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  variableValues?: Data;
  operationName?: string;
}

/** For `execute` on a subgraph, which coerces whatever it is given: the variables become of type _Any, and so pass as they are. */
export function withCoercedVariables(operation: Operation): Operation {
  const { schema, document, variableValues: given, operationName } = operation;
  const node = getOperationAST(document, operationName);
  const variableValues =
    given && node?.variableDefinitions && coerceValidVariables(schema, node.variableDefinitions, given);
  if (!variableValues) return operation;
  const type = parseType('_Any');
  const variableDefinitions = node.variableDefinitions.map(({ kind, variable }) => ({ kind, variable, type }));
  const untyped = { ...node, variableDefinitions };
  const definitions = document.definitions.map((one) => (one === node ? untyped : one));
  return { schema, document: { ...document, definitions }, variableValues, operationName };
}
