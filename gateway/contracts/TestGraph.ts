import { buildSubgraphSchema } from '@apollo/subgraph';
import {
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  type FormattedExecutionResult,
  getNullableType,
  getOperationAST,
  type GraphQLFieldResolver,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isListType,
  isObjectType,
  isRequiredInputField,
  parse,
  subscribe,
  validate,
} from 'graphql';
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { isData } from '../../platform/json.ts';
import { createLogger } from '../../platform/logger.ts';
import { indented } from '../../platform/messages.ts';
import type { Caller, Subgraph, SubgraphRequest } from '../../platform/subgraph/Subgraph.ts';
import { relayEvents } from '../../platform/subgraph/subscriptions.ts';
import { MINUTE } from '../../platform/time.ts';
import { builtComposition, compose, shippedSources } from '../composition/compose.ts';
import { type ApiName, type Composition, keyOf, type Source } from '../composition/Composition.ts';
import { createExecutor } from '../execution/createExecutor.ts';
import type { Executor } from '../execution/Executor.ts';
import { labelledOverrides } from '../execution/OverrideLabels.ts';
import { Planner } from '../execution/Planner.ts';
import { RequiredFieldCopies } from '../execution/RequiredFieldCopies.ts';
import { clientSchemaOf, loadSupergraph } from '../supergraph.ts';
import type { Contract, ContractSubject, PeerValues } from './Contract.ts';

interface Options extends Pick<ExecutionArgs, 'fieldResolver' | 'subscribeFieldResolver'> {
  context?: (caller: Caller) => unknown;
}

const format = ({ data, errors }: ExecutionResult): FormattedExecutionResult => ({
  data,
  errors: errors?.map((error) => error.toJSON()),
});

/** Runs a plain schema as a subgraph. Its errors are not masked, since a test reads them. */
export function hostSchema(
  name: string,
  schema: GraphQLSchema,
  { context, ...resolvers }: Options,
): Required<Subgraph> {
  async function prepare({ query, variables: variableValues, operationName }: SubgraphRequest, caller: Caller) {
    const document = parse(query);
    const contextValue = (await context?.(caller)) ?? {};
    return {
      errors: validate(schema, document),
      operation: { schema, document, variableValues, operationName, contextValue, ...resolvers },
    };
  }

  return {
    name,
    async execute(request, caller) {
      const { errors, operation } = await prepare(request, caller);
      return format(errors.length > 0 ? { errors } : await execute(operation));
    },
    async subscribe(request, caller) {
      const { errors, operation } = await prepare(request, caller);
      const events = errors.length > 0 ? { errors } : await subscribe(operation);
      if (!(Symbol.asyncIterator in events)) return format(events);
      const toError = (error: unknown) => ({ message: messageOf(error) });
      return relayEvents(events, { toResult: format, toError, signal: request.signal });
    },
  };
}

const SCALARS: Record<string, unknown> = { ID: '1', Int: 1, Float: 1.5, Boolean: true, Money: 1000 };

export const isErrorResult = (type: GraphQLNamedType | null | undefined): boolean =>
  isObjectType(type) && type.getInterfaces().some(({ name }) => name === 'ErrorResult');

/** A value of a type, for an answer or a variable. It is never null, empty or a failure, so that a query goes on past it. */
export function placeholderOf(given: GraphQLType, schema: GraphQLSchema): unknown {
  const type = getNullableType(given);
  if (isListType(type)) {
    const item = getNullableType(type.ofType);
    return (isAbstractType(item) ? membersOf(item, schema) : [item]).map((one) => placeholderOf(one, schema));
  }
  if (isAbstractType(type)) return { __typename: membersOf(type, schema)[0]?.name };
  if (isObjectType(type)) return { __typename: type.name };
  if (isEnumType(type)) return type.getValues()[0]?.name;
  if (isInputObjectType(type)) {
    const fields = Object.values(type.getFields()).filter(isRequiredInputField);
    return Object.fromEntries(fields.map((field) => [field.name, placeholderOf(field.type, schema)]));
  }
  return type.name === 'DateTime' ? new Date().toISOString() : (SCALARS[type.name] ?? 'text');
}

function membersOf(type: Parameters<GraphQLSchema['getPossibleTypes']>[0], schema: GraphQLSchema) {
  const members = schema.getPossibleTypes(type);
  return members.every(isErrorResult) ? members : members.filter((member) => !isErrorResult(member));
}

const isFunction = (value: unknown): value is (args: unknown) => unknown => typeof value === 'function';

/** A subgraph made from its SDL alone. It refuses what the real one would not take, and answers all else. */
export function mockSubgraph({ name, sdl }: Source, values: PeerValues = {}): Required<Subgraph> {
  const fieldResolver: GraphQLFieldResolver<unknown, unknown> = (source, args, _, info) => {
    const own = isData(source) ? source[info.fieldName] : undefined;
    const given = own === undefined ? values[info.parentType.name]?.[info.fieldName] : own;
    if (given === undefined) return placeholderOf(info.returnType, info.schema);
    return isFunction(given) ? given(args) : given;
  };
  const resolvers = { fieldResolver, subscribeFieldResolver: () => Readable.from([{}]) };
  let hosted: Required<Subgraph> | undefined;
  const host = () => (hosted ??= hostSchema(name, buildSubgraphSchema({ typeDefs: parse(sdl) }), resolvers));
  return {
    name,
    execute: (request, caller) => host().execute(request, caller),
    subscribe: (request, caller) => host().subscribe(request, caller),
  };
}

/** One API's real planner and executor, with no guards, over the subgraph under test and mocks of its peers. */
class TestGateway {
  readonly schema: GraphQLSchema;
  private readonly planner: Planner;
  /** Set so that the subject answers every field that it might get under a progressive `@override`. */
  private readonly overrideLabels: Record<string, boolean>;
  private executor?: Promise<Executor>;
  /** Opening an executor is slow, so the checks share one. Each is known by its request id. */
  private readonly subjects = new Map<string, Required<Subgraph>>();

  constructor(
    private readonly supergraphSdl: string,
    private readonly subjectName: string,
    private readonly peers: readonly Subgraph[],
  ) {
    const supergraph = loadSupergraph(supergraphSdl);
    this.schema = clientSchemaOf(supergraph);
    this.planner = new Planner(supergraph, MINUTE, RequiredFieldCopies.ifNeeded(supergraph, supergraphSdl));
    this.overrideLabels = Object.fromEntries(
      labelledOverrides(supergraph).map(({ label, from }) => [label, from !== subjectName]),
    );
  }

  /** An operation that the API does not take counts too: a change to the subject may be what broke it. */
  needsSubject(document: DocumentNode): boolean {
    if (!getOperationAST(document) || validate(this.schema, document).length > 0) return true;
    const labels = Object.keys(this.overrideLabels).filter((label) => this.overrideLabels[label]);
    return fetchesFrom(this.subjectName, this.planner.plan(document, labels));
  }

  /** In the request of that id, what the plan asks of the subject goes to `subject`. */
  executorFor(requestId: string, subject: Required<Subgraph>): Promise<Executor> {
    this.subjects.set(requestId, subject);
    const subjectOf = (id: string) => this.subjects.get(id) ?? assert.fail(`No check has the request id ${id}.`);
    const route: Subgraph = {
      name: this.subjectName,
      execute: (request, caller) => subjectOf(caller.requestId).execute(request, caller),
      subscribe: (request, caller) => subjectOf(caller.requestId).subscribe(request, caller),
    };
    return (this.executor ??= createExecutor({
      supergraphSdl: this.supergraphSdl,
      subgraphs: [route, ...this.peers],
      config: {
        subgraphs: {},
        execution: {
          compile: true,
          planInThread: false,
          planningTimeoutMs: MINUTE,
          overrideLabels: this.overrideLabels,
        },
      },
      logger: createLogger('error'),
    }));
  }
}

/** Looks through every kind of plan node alike. */
function fetchesFrom(subgraph: string, node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  if ('serviceName' in node) return node.serviceName === subgraph;
  return Object.values(node).some((child) => fetchesFrom(subgraph, child));
}

/** The subgraph under test, composed with mocks of the others. */
export class TestGraph {
  /** The subject's own, with all its parts. */
  readonly schema: GraphQLSchema;
  private readonly name: string;
  private readonly composition: Composition;
  private readonly peers: Subgraph[];
  private readonly gateways: Partial<Record<ApiName, TestGateway>> = {};

  constructor({ name, peers = {}, peerValues }: ContractSubject, sdl: string) {
    const others = [
      ...shippedSources(SUBGRAPH_NAMES).filter((peer) => !Object.hasOwn(peers, peer.name)),
      ...Object.entries(peers).map(([name, sdl]) => ({ name, sdl })),
    ].filter((peer) => peer.name !== name);
    const sources = [...others, { name, sdl }];
    const composed = builtComposition(keyOf(sources)) ?? compose(sources);
    if ('errors' in composed) throw new SetupError(`${name} does not compose:${indented(composed.errors)}`);
    this.name = name;
    this.composition = composed;
    this.schema = buildSubgraphSchema({ typeDefs: parse(sdl) });
    this.peers = others.map((peer) => mockSubgraph(peer, peerValues));
  }

  gateway(api: ApiName): TestGateway {
    return (this.gateways[api] ??= new TestGateway(this.composition[api], this.name, this.peers));
  }

  isReliedOn({ target, text }: Contract): boolean {
    return 'api' in target ? this.gateway(target.api).needsSubject(parse(text)) : target.subgraph === this.name;
  }
}
