import {
  type DocumentNode,
  type FieldNode,
  type FormattedExecutionResult,
  getOperationAST,
  type GraphQLSchema,
  isSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  parse,
  print,
  type SelectionSetNode,
  typeFromAST,
  validate,
  visit,
} from 'graphql';
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { waitAtMost } from '../../platform/async/timeouts.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { type Data, isData } from '../../platform/json.ts';
import { createLogger } from '../../platform/logger.ts';
import { indented } from '../../platform/messages.ts';
import { RemoteSubgraph } from '../../platform/subgraph/remote/RemoteSubgraph.ts';
import type { Caller, Subgraph, SubgraphRequest, Subscribed } from '../../platform/subgraph/Subgraph.ts';
import { relayEvents } from '../../platform/subgraph/subscriptions.ts';
import { SECOND } from '../../platform/time.ts';
import { fragmentsOf, responseKeyOf, TYPENAME } from '../documents/ast.ts';
import { readManifests } from '../documents/DocumentStore.ts';
import type { Executor } from '../execution/Executor.ts';
import {
  callerOf,
  type Contract,
  type ContractCheck,
  type ContractExample,
  contractsOf,
  type ContractSubject,
  PEER,
  shippedContracts,
} from './Contract.ts';
import { hostSchema, isErrorResult, placeholderOf, TestGraph } from './TestGraph.ts';

/** Reaches the subgraph under test for as long as `use` takes, so that no connection outlasts a test. */
async function withSubject<T>(
  { name, subgraph, context }: ContractSubject,
  use: (subgraph: Subgraph) => Promise<T>,
): Promise<T> {
  if (isSchema(subgraph)) return use(hostSchema(name, subgraph, { context }));
  if ('execute' in subgraph)
    return use({ name, execute: subgraph.execute.bind(subgraph), subscribe: subgraph.subscribe?.bind(subgraph) });
  const remote = new RemoteSubgraph(name, subgraph.url, subgraph.key, createLogger('error'));
  try {
    return await use(remote);
  } finally {
    await remote.close();
  }
}

const EVENT_TIMEOUT = 20 * SECOND;

/** Runs one operation, and asserts that the subgraph answered its part of it with data and without an error. */
async function runContract(
  contract: Contract,
  subject: ContractSubject,
  subgraph: Subgraph,
  graph: TestGraph,
): Promise<void> {
  const title = `${contract.consumer}'s ${contract.name}`;
  const expectNone = (faults: readonly string[], what: string) => {
    if (faults.length > 0) assert.fail(`${title} ${what}:${indented(faults)}`);
  };

  const gateway = 'api' in contract.target ? graph.gateway(contract.target.api) : undefined;
  const { schema } = gateway ?? graph;
  const document = parse(contract.text);
  expectNone(
    validate(schema, document).map(({ message }) => message),
    'is not valid',
  );
  const operation = getOperationAST(document);
  assert.ok(operation, `${title} must hold one operation.`);

  const example = await exampleOf(contract, subject);
  const variables = { ...defaultsOf(operation, schema, subject.variables), ...example.variables };
  const caller = { ...callerOf(contract), requestId: randomUUID(), ...example.caller };
  const recorder = new RecordingSubgraph(subgraph, graph.schema);
  const ended = new AbortController();
  const request = { query: contract.text, document, variables, caller, headers: {}, signal: ended.signal };
  const target: Pick<Executor, 'execute' | 'subscribe'> = (await gateway?.executorFor(caller.requestId, recorder)) ?? {
    execute: () => recorder.execute(request, caller),
    subscribe: () => recorder.subscribe(request, caller),
  };
  try {
    const { errors = [] } =
      operation.operation === OperationTypeNode.SUBSCRIPTION
        ? await firstEvent(await target.subscribe(request), example)
        : await target.execute(request);
    const faults = recorder.errors.length > 0 ? recorder.errors : errors.map(({ message }) => message);
    expectNone(faults, `fails with the variables ${JSON.stringify(variables)}`);
  } finally {
    ended.abort();
  }

  if (recorder.calls === 0)
    assert.fail(`${title} did not reach ${subject.name}. Look at its variables and at peerValues.`);
  const emptyFields = recorder.emptyFields.filter(
    ([field]) => ![subject, example].some((it) => it.mayBeEmpty?.includes(field)),
  );
  expectNone(
    emptyFields.map(([field, answer]) => `${field} gave ${answer}`),
    'reached no data. Give it examples or peerValues that do, or list these in mayBeEmpty',
  );
}

async function exampleOf({ consumer, name }: Contract, { examples = {} }: ContractSubject): Promise<ContractExample> {
  const given = new Map(Object.entries(examples));
  const example = given.get(`${consumer}.${name}`) ?? given.get(name) ?? {};
  return typeof example === 'function' ? example() : example;
}

/** A required variable that no one gave is made up, which does for one that only a peer reads. */
function defaultsOf(operation: OperationDefinitionNode, schema: GraphQLSchema, shared: Record<string, unknown> = {}) {
  const defaults: Record<string, unknown> = {};
  for (const { variable, type, defaultValue } of operation.variableDefinitions ?? []) {
    const name = variable.name.value;
    const required = type.kind === Kind.NON_NULL_TYPE && !defaultValue && typeFromAST(schema, type);
    if (Object.hasOwn(shared, name)) defaults[name] = shared[name];
    else if (required) defaults[name] = placeholderOf(required, schema);
  }
  return defaults;
}

async function firstEvent(events: Subscribed, { trigger }: ContractExample): Promise<FormattedExecutionResult> {
  if (!(Symbol.asyncIterator in events)) return events;
  const next = events[Symbol.asyncIterator]().next();
  await trigger?.();
  const step = (await waitAtMost(EVENT_TIMEOUT, next)) ? await next : undefined;
  if (step && !step.done) return step.value;
  return { errors: [{ message: 'No event came. Give its example a `trigger` that causes one.' }] };
}

const serviceReply = z.object({ _service: z.object({ sdl: z.string() }) });

/** One check for each operation that a consumer relies on the subgraph for. */
export async function contractChecks(subject: ContractSubject): Promise<ContractCheck[]> {
  const { name, manifests = {}, contracts = [] } = subject;
  const graph = new TestGraph(subject, subject.sdl ?? (await withSubject(subject, askForSdl)));
  const reliedOn = [
    ...(await shippedContracts()),
    ...Object.entries(manifests).flatMap(([consumer, file]) =>
      contractsOf(consumer, { api: 'shop' }, readManifests([file]).values()),
    ),
    ...contracts,
  ].filter((contract) => graph.isReliedOn(contract));
  if (reliedOn.length === 0)
    throw new SetupError(`No operation reaches ${name}. Give its consumers' manifests or contracts.`);
  return reliedOn.map((contract) => ({
    name: `${name} answers ${contract.consumer}'s ${contract.name}`,
    run: () => withSubject(subject, (subgraph) => runContract(contract, subject, subgraph, graph)),
  }));
}

async function askForSdl(subgraph: Subgraph): Promise<string> {
  const { data, errors } = await subgraph.execute({ query: '{ _service { sdl } }' }, PEER);
  const reply = serviceReply.safeParse(data).data;
  if (reply) return reply._service.sdl;
  throw new SetupError(`${subgraph.name} does not give its SDL at _service. ${errors?.[0]?.message ?? ''}`.trim());
}

/** Wraps the subgraph under test, and records its errors and the fields that gave no data. */
export class RecordingSubgraph implements Subgraph {
  readonly name: string;
  readonly errors: string[] = [];
  calls = 0;
  private readonly empty = new Map<string, string>();
  private readonly filled = new Set<string>();

  constructor(
    private readonly subgraph: Subgraph,
    private readonly schema: GraphQLSchema,
  ) {
    this.name = subgraph.name;
  }

  /** Each field that never gave data, with what it gave. What is selected below it has not been run. */
  get emptyFields(): [field: string, answer: string][] {
    return [...this.empty].filter(([field]) => !this.filled.has(field));
  }

  async execute(request: SubgraphRequest, caller: Caller): Promise<FormattedExecutionResult> {
    const document = withTypenames(request.query);
    return this.record(document, request, await this.subgraph.execute({ ...request, query: print(document) }, caller));
  }

  async subscribe(request: SubgraphRequest, caller: Caller): Promise<Subscribed> {
    const document = withTypenames(request.query);
    const record = (result: FormattedExecutionResult) => this.record(document, request, result);
    const events = await this.subgraph.subscribe?.({ ...request, query: print(document) }, caller);
    if (!events) return record({ errors: [{ message: 'The subgraph has no `subscribe`.' }] });
    if (!(Symbol.asyncIterator in events)) return record(events);
    const toError = (error: unknown) => ({ message: messageOf(error) });
    return relayEvents(events, { toResult: record, toError, signal: request.signal });
  }

  private record(document: DocumentNode, request: SubgraphRequest, result: FormattedExecutionResult) {
    this.calls++;
    for (const { path, message } of result.errors ?? [])
      this.errors.push(path ? `${path.join('.')}: ${message}` : message);
    const operation = getOperationAST(document);
    if (!operation || !result.data) return result;

    const { _entities: entities, ...roots } = result.data;
    const fields = fieldsOf([operation.selectionSet], document);
    const type = this.schema.getRootType(operation.operation)?.name ?? '';
    this.walk({ ...roots, __typename: type }, fields, document, true);
    // Each kind of entity must be found, whatever becomes of the others.
    const selections = fields.flatMap((field) => (field.name.value === '_entities' && field.selectionSet) || []);
    [request.variables?.representations].flat().forEach((asked, index) => {
      if (!isData(asked) || !Array.isArray(entities)) return;
      const found: unknown = entities[index];
      this.mark(String(asked.__typename), isData(found), `null for ${JSON.stringify(asked)}`);
      if (isData(found)) this.walk(found, fieldsOf(selections, document), document);
    });
    return result;
  }

  private walk(object: Data, fields: readonly FieldNode[], document: DocumentNode, isRoot = false): void {
    for (const [key, value] of Object.entries(object)) {
      const same = fields.filter((field) => responseKeyOf(field) === key);
      const selections = same.flatMap(({ selectionSet }) => selectionSet ?? []);
      // Null is a fair answer for a scalar, unless it is all that was asked.
      if (!same[0] || key === '__typename' || (selections.length === 0 && !isRoot)) continue;
      const items = [value].flat(10).filter((item) => item !== null && !this.isFailure(item));
      this.mark(`${String(object.__typename)}.${same[0].name.value}`, items.length > 0, JSON.stringify(value));
      for (const item of items.filter(isData)) this.walk(item, fieldsOf(selections, document), document);
    }
  }

  private mark(field: string, isFilled: boolean, answer: string): void {
    if (isFilled) this.filled.add(field);
    else this.empty.set(field, answer);
  }

  private isFailure(item: unknown): boolean {
    return isData(item) && isErrorResult(this.schema.getType(String(item.__typename)));
  }
}

/** So that each object of an answer tells its type. */
function withTypenames(query: string): DocumentNode {
  return visit(parse(query), {
    Field: {
      leave: ({ selectionSet, ...field }) =>
        selectionSet && {
          ...field,
          selectionSet: { ...selectionSet, selections: [...selectionSet.selections, TYPENAME] },
        },
    },
  });
}

/** Whatever their type conditions: the keys of an answer tell which ones held. */
function fieldsOf(sets: readonly SelectionSetNode[], document: DocumentNode): FieldNode[] {
  return sets
    .flatMap(({ selections }) => selections)
    .flatMap((node) => {
      if (node.kind === Kind.FIELD) return node;
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragmentsOf(document).get(node.name.value);
      return fragment ? fieldsOf([fragment.selectionSet], document) : [];
    });
}
