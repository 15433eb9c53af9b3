import {
  defaultFieldResolver,
  defaultTypeResolver,
  type DocumentNode,
  type ExecutionResult,
  getNamedType,
  getNullableType,
  getOperationAST,
  getVariableValues,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLSchema,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
  isSpecifiedScalarType,
  Kind,
  OperationTypeNode,
  parseType,
  type SelectionSetNode,
  TypeInfo,
  valueFromAST,
  type ValueNode,
  type VariableNode,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { type Data, isList, isThenable } from '../../json.ts';
import { coerceValidVariables } from '../variables.ts';

/** Closes the gaps between graphql-jit and graphql-js, in a schema that only graphql-jit runs. */
function adaptToJit(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (type.name.startsWith('__')) continue;
    if (isObjectType(type)) Object.values(type.getFields()).forEach(adaptField);
    if (!isAbstractType(type)) continue;
    const resolveType = type.resolveType ?? defaultTypeResolver;
    // It would leave an exception from here unhandled. For a missing type it reports an error of its own.
    type.resolveType = (...args) => {
      try {
        return resolveType(...args);
      } catch {
        return undefined;
      }
    };
  }
  return schema;
}

function adaptField(field: GraphQLField<unknown, unknown>): void {
  // Without a resolver it neither calls nor awaits a property. Only a built-in leaf would refuse what it then gets.
  const named = getNamedType(field.type);
  if (!isEnumType(named) && !isSpecifiedScalarType(named)) field.resolve ??= defaultFieldResolver;
  const { resolve } = field;
  if (!resolve || !isListType(getNullableType(field.type))) return;
  field.resolve = (...args) => {
    const list = resolve(...args);
    return isThenable(list) ? list.then(settle) : settle(list);
  };
}

/** It would add a null to the end of a list for an item that rejects. An Error in the item's place, it gets right. */
function settle(list: unknown): unknown {
  if (!isList(list) || !list.some(isThenable)) return list;
  return Promise.all(list.map((item) => (isThenable(item) ? item.then(undefined, asError) : item)));
}

const asError = (cause: unknown) => (cause instanceof Error ? cause : new Error('an item failed', { cause }));

/** Its code, and the time to compile it, grow with the fields once fragments are spread out. */
const MAX_FIELDS = 400;
/** The document is kept with the code. This many of its nodes weigh as much as a field. */
const NODES_PER_FIELD = 20;

const isPlainName = (name: string) => /^[a-z][a-z\d]*$/i.test(name) && !(name in Object.prototype);

/**
 * In fields, or nothing for a document that is not to be compiled. graphql-jit writes aliases into code, so only plain ones
 * get there. Directives are left to graphql-js. Mutations gain nothing, since their time goes to writing.
 */
function compiledSizeOf(document: DocumentNode): number | undefined {
  const operation = getOperationAST(document);
  if (operation?.operation !== OperationTypeNode.QUERY) return undefined;
  let size = 0;
  visit(document, {
    enter(node) {
      const alias = node.kind === Kind.FIELD ? node.alias?.value : undefined;
      const plain = node.kind !== Kind.DIRECTIVE && (alias === undefined || isPlainName(alias));
      // A long string weighs what its characters do.
      const nodes = node.kind === Kind.STRING ? 1 + node.value.length / 100 : 1;
      size += plain ? nodes / NODES_PER_FIELD : Infinity;
    },
  });

  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const fits = (set?: SelectionSetNode): boolean =>
    (set?.selections ?? []).every((selection) => {
      const inner =
        selection.kind === Kind.FRAGMENT_SPREAD
          ? fragments.find(({ name }) => name.value === selection.name.value)
          : selection;
      return ++size <= MAX_FIELDS && fits(inner?.selectionSet);
    });
  return fits(operation.selectionSet) ? Math.ceil(size) : undefined;
}

interface Lifted {
  document: DocumentNode;
  /** The new variables, from the operation's own. Gives nothing where those are invalid. */
  valuesOf: (variables: Data) => Data | undefined;
}

/**
 * Makes each argument a variable of type _Any, whose value graphql-js works out. So no literal is written into code,
 * and graphql-jit coerces nothing: it would turn `{ size: $absent }` into a null.
 */
function liftArguments(schema: GraphQLSchema, document: DocumentNode): Lifted {
  const definitions = getOperationAST(document)?.variableDefinitions ?? [];
  const lifted: { variable: VariableNode; value: ValueNode; type: GraphQLInputType }[] = [];
  const [types, any] = [new TypeInfo(schema), parseType('_Any')];
  const rewritten = visit(
    document,
    visitWithTypeInfo(types, {
      Argument: {
        leave(node) {
          const type = types.getArgument()?.type;
          if (!type) return undefined;
          const variable = { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value: `v${lifted.length}` } } as const;
          lifted.push({ variable, value: node.value, type });
          return { ...node, value: variable };
        },
      },
    }),
  );
  const variableDefinitions = lifted.map(({ variable }) => ({ kind: Kind.VARIABLE_DEFINITION, variable, type: any }));

  return {
    document: visit(rewritten, { OperationDefinition: (node) => ({ ...node, variableDefinitions }) }),
    valuesOf(variables) {
      const coerced =
        coerceValidVariables(schema, definitions, variables) ??
        getVariableValues(schema, definitions, variables).coerced;
      if (!coerced) return undefined;
      const values: Data = {};
      for (const { variable, value, type } of lifted) {
        const absent = value.kind === Kind.VARIABLE && !Object.hasOwn(coerced, value.name.value);
        if (absent && !isNonNullType(type)) continue;
        const given = valueFromAST(value, type, coerced);
        if (given === undefined) return undefined;
        values[variable.name.value] = given;
      }
      return values;
    },
  };
}

/** Compiling costs as much as many runs, so one-off queries are spared it. */
export const USES_BEFORE_COMPILING = 10;
/** A field's code takes some kilobytes. */
const MAX_COMPILED_FIELDS = 4000;

/** Gives nothing where graphql-js must run the query after all. */
type Compiled = (context: object, variables?: Data) => Promise<ExecutionResult | undefined>;

/** Compiles the queries that keep coming, with graphql-jit. It and its schema are loaded for the first such query. */
export class Jit {
  private schema?: GraphQLSchema;
  private readonly uses = new WeakMap<DocumentNode, number>();
  private readonly compiled = new LRUCache<DocumentNode, Promise<Compiled | undefined>>({
    maxSize: MAX_COMPILED_FIELDS,
  });

  constructor(private readonly buildSchema: () => GraphQLSchema) {}

  /** Counts a use of a valid document. */
  get(document: DocumentNode, operationName?: string): Promise<Compiled | undefined> | undefined {
    if (!getOperationAST(document, operationName)) return undefined;
    const known = this.compiled.get(document);
    if (known) return known;
    const uses = (this.uses.get(document) ?? 0) + 1;
    this.uses.set(document, uses);
    const size = uses === USES_BEFORE_COMPILING + 1 ? compiledSizeOf(document) : undefined;
    if (size === undefined) return undefined;
    // If it is evicted, its uses are counted from zero again.
    this.uses.delete(document);
    const compiling = this.compile(document);
    this.compiled.set(document, compiling, { size });
    return compiling;
  }

  private async compile(document: DocumentNode): Promise<Compiled | undefined> {
    const { compileQuery, isCompiledQuery } = await import('graphql-jit');
    const schema = (this.schema ??= adaptToJit(this.buildSchema()));
    const lifted = liftArguments(schema, document);
    const query = compileQuery(schema, lifted.document);
    if (!isCompiledQuery(query)) return undefined;

    return async (context, variables = {}) => {
      const values = lifted.valuesOf(variables);
      if (!values) return undefined;
      const result = await query.query(undefined, context, values);
      if (!result.errors?.some(({ originalError }) => !originalError)) return result;
      // No resolver threw this, so it is a gap of graphql-jit's, or a fault whose cause only graphql-js keeps.
      this.compiled.delete(document);
      this.uses.set(document, Infinity);
      return undefined;
    };
  }
}
