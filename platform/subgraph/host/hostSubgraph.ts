import { buildSubgraphSchema } from '@apollo/subgraph';
import { addResolversToSchema } from '@apollo/subgraph/dist/schema-helper/index.js';
import {
  createSourceEventStream,
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  extendSchema,
  type FormattedExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  Kind,
  parse,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { enforcePermissions } from '../../access/permissions.ts';
import { CodedError, DetailedError, formatted, INTERNAL, InvalidInput } from '../../errors.ts';
import { toPlainNumbers } from '../../exactNumbers.ts';
import type { Logger } from '../../logger.ts';
import { readSdl, shippedSdl } from '../sdl.ts';
import type { Caller, Role, Subgraph } from '../Subgraph.ts';
import { relayEvents } from '../subscriptions.ts';
import { withCoercedVariables } from '../variables.ts';
import { WorkBudget } from '../WorkBudget.ts';
import { Jit } from './Jit.ts';
import { ResultMeter } from './ResultMeter.ts';

interface Execution {
  caller: Caller;
  meter: ResultMeter;
}

/** What the host knows of each running operation, by its context, whose shape is the subgraph's own. */
const executions = new WeakMap<object, Execution>();

function executionOf(context: unknown): Execution {
  const execution = typeof context === 'object' && context !== null && executions.get(context);
  if (!execution) throw new Error('a resolver ran outside hostSubgraph');
  return execution;
}

const bareSchemas = new Map<string, GraphQLSchema>();
const EMPTY_EXTENSION: DocumentNode = { kind: Kind.DOCUMENT, definitions: [{ kind: Kind.SCHEMA_EXTENSION }] };

/** With no resolvers but federation's. Building one takes far longer than copying it, which is what extending does. */
function bareSchema(name: string, role: Role): GraphQLSchema {
  const key = `${name} ${role}`;
  const schema = bareSchemas.get(key) ?? buildSubgraphSchema(readSdl(name, role));
  bareSchemas.set(key, schema);
  return extendSchema(schema, EMPTY_EXTENSION, { assumeValid: true });
}

/** The parts of schema/NAME that a role may see, with their resolvers and all that is enforced around those. */
function executableSchema(name: string, role: Role, resolvers: object): GraphQLSchema {
  const schema = bareSchema(name, role);
  addResolversToSchema(schema, { ...resolvers });
  if (role === 'operator') {
    enforcePermissions(schema, name, readSdl(name, 'shopper'), (context) => executionOf(context).caller);
  }
  // What a gateway composes with: unlike the schema's own SDL, it marks what shoppers do not see.
  const service = schema.getQueryType()?.getFields()._service;
  if (service && role === 'peer') service.resolve = () => ({ sdl: shippedSdl(name) });
  ResultMeter.install(schema, (context) => executionOf(context).meter);
  return schema;
}

const isClientFault = (error: Error) =>
  error instanceof GraphQLError || (error instanceof CodedError && error.cause === undefined);

/** Gives each error a code, and hides and logs those that are not meant for a client. */
function maskErrors(errors: readonly GraphQLError[], log: (error: Error) => void): GraphQLFormattedError[] {
  // One failed batch fails every field behind it with the same error.
  for (const error of new Set(errors.map(({ originalError }) => originalError)))
    if (error && !isClientFault(error)) log(error);
  return errors.map(mask);
}

/** For a failure that belongs to no field. */
export function maskFailure(error: unknown, log: (error: unknown) => void): GraphQLFormattedError {
  if (!(error instanceof CodedError) || error.cause !== undefined) log(error);
  return formatted(error instanceof CodedError ? error : INTERNAL);
}

function mask({ message, path, originalError }: GraphQLError): GraphQLFormattedError {
  if (originalError instanceof CodedError) {
    const field = originalError instanceof InvalidInput ? { field: originalError.field } : {};
    const details = originalError instanceof DetailedError ? originalError.details : {};
    return { message, path, extensions: { code: originalError.code, ...field, ...details } };
  }
  if (!originalError || originalError instanceof GraphQLError)
    return { message, path, extensions: { code: 'BAD_USER_INPUT' } };
  return { ...formatted(INTERNAL), path };
}

/** Parsed without locations, a character takes 60 bytes at most. */
const CACHED_QUERY_CHARACTERS = 250_000;

interface SubgraphDefinition {
  name: string;
  resolvers: object;
  /** Called for each request and each event of a subscription, so that its loaders are fresh. */
  createContext: (caller: Caller, budget: WorkBudget) => object;
  logger: Logger;
}

interface Prepared {
  schema: GraphQLSchema;
  jit: Jit;
  document: DocumentNode;
}

/** Runs schema/NAME in this process. Each role has a schema of its own, so a field that it may not use is not there. */
export function hostSubgraph({ name, resolvers, createContext, logger }: SubgraphDefinition): Required<Subgraph> {
  const roles: Partial<Record<Role, Omit<Prepared, 'document'>>> = {};
  const documents = new LRUCache<string, Prepared>({
    maxSize: CACHED_QUERY_CHARACTERS,
    sizeCalculation: (_, key) => key.length,
  });
  const logFor = (caller: Caller) => (err: unknown) =>
    logger.error({ err, requestId: caller.requestId, subgraph: name }, 'field failed');

  function prepare(query: string, role: Role, budget: WorkBudget): Prepared | FormattedExecutionResult {
    const key = role + query;
    const cached = documents.get(key);
    if (cached) return cached;
    // Parsing and validation take about a unit for each character.
    budget.record(query.length);
    const build = () => executableSchema(name, role, resolvers);
    const { schema, jit } = (roles[role] ??= {
      schema: sharedSchema(resolvers, `${name} ${role}`, build),
      jit: new Jit(build),
    });
    try {
      const document = parse(query, { noLocation: true });
      const errors = validate(schema, document);
      if (errors.length > 0) return refusal(errors);
      documents.set(key, { schema, jit, document });
      return { schema, jit, document };
    } catch (error) {
      if (error instanceof GraphQLError) return refusal([error]);
      throw error;
    }
  }

  function begin(caller: Caller, budget: WorkBudget) {
    const [contextValue, meter] = [createContext(caller, budget), new ResultMeter(budget)];
    executions.set(contextValue, { caller, meter });
    return { contextValue, meter };
  }

  function format(result: ExecutionResult | CodedError, caller: Caller): FormattedExecutionResult {
    if (result instanceof CodedError) return { errors: [maskFailure(result, logFor(caller))] };
    const { data, errors } = result;
    return errors ? { data, errors: maskErrors(errors, logFor(caller)) } : { data };
  }

  async function interpret(operation: ExecutionArgs, caller: Caller, budget: WorkBudget) {
    const { contextValue, meter } = begin(caller, budget);
    return format(await meter.watch(() => execute({ ...operation, contextValue })), caller);
  }

  return {
    name,
    async execute({ query, variables: given, operationName, budget = new WorkBudget() }, caller) {
      const variables = given && toPlainNumbers(given);
      const prepared = prepare(query, caller.role, budget);
      if (!('document' in prepared)) return prepared;
      const compiled = await prepared.jit.get(prepared.document, operationName);
      if (compiled) {
        const { contextValue, meter } = begin(caller, budget);
        const result = await meter.watch(() => compiled(contextValue, variables));
        if (result) return format(result, caller);
      }
      const { schema, document } = prepared;
      return interpret(
        withCoercedVariables({ schema, document, variableValues: variables, operationName }),
        caller,
        budget,
      );
    },
    async subscribe({ query, variables, operationName, signal, budget = new WorkBudget() }, caller) {
      const prepared = prepare(query, caller.role, budget);
      if (!('document' in prepared)) return prepared;
      const operation = {
        schema: prepared.schema,
        document: prepared.document,
        variableValues: variables && toPlainNumbers(variables),
        operationName,
      };
      const { contextValue } = begin(caller, budget);
      const source = await createSourceEventStream({ ...operation, contextValue });
      if (!(Symbol.asyncIterator in source)) return format(source, caller);
      return relayEvents(source, {
        toResult: (rootValue) => interpret({ ...operation, rootValue }, caller, budget.renew()),
        toError: (error) => maskFailure(error, logFor(caller)),
        signal,
      });
    },
  };
}

const schemas = new WeakMap<object, Map<string, GraphQLSchema>>();

/** A schema holds no state, so all who host the same resolvers in a process share it. */
function sharedSchema(resolvers: object, key: string, build: () => GraphQLSchema): GraphQLSchema {
  const built = schemas.get(resolvers) ?? new Map<string, GraphQLSchema>();
  const schema = built.get(key) ?? build();
  schemas.set(resolvers, built.set(key, schema));
  return schema;
}

const refusal = (errors: readonly GraphQLError[]): FormattedExecutionResult => ({
  errors: errors.map(({ message, extensions: { code = 'GRAPHQL_VALIDATION_FAILED' } }) => ({
    message,
    extensions: { code },
  })),
});
