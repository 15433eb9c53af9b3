import type { Supergraph } from '@apollo/federation-internals';
import {
  type DocumentNode,
  type FormattedExecutionResult,
  getOperationAST,
  type GraphQLSchema,
  type OperationDefinitionNode,
  OperationTypeNode,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { setImmediate } from 'node:timers/promises';
import type { ExecutionSettings } from '../../platform/config/subgraphConfig.ts';
import { CodedError } from '../../platform/errors.ts';
import { bytesOf, withoutDefer } from '../documents/ast.ts';
import { clientSchemaOf } from '../supergraph.ts';
import { BackgroundPlanner, isLarge } from './BackgroundPlanner.ts';
import { CONTEXT_VARIABLE } from './compilePlan.ts';
import { applyConditions, conditionValues, RequiresConditions } from './conditions.ts';
import { activeDefers, type Deferral, isRelayLabel, labelOf, readDeferral } from './deferredFragments.ts';
import { documentOf, type Execution, type Operation, readOperation } from './Executor.ts';
import { OverrideLabels } from './OverrideLabels.ts';
import { type Plan, Planner, usesContexts } from './Planner.ts';
import type { RequiredFieldCopies } from './RequiredFieldCopies.ts';
import { type Renamed, ReservedAliases } from './ReservedAliases.ts';
import type { Runner } from './Run.ts';
import { apolloRunner, compileDelivery, compileRunner, type Graph } from './runners.ts';

/** A request needs a turn of the event loop for each of its hops. */
const TURNS = 8;

/** Between two long steps, lets the requests that waited through the first be served. An idle process loses nothing. */
export async function yieldToRequests(): Promise<void> {
  for (let turn = 0; turn < TURNS; turn++) await setImmediate();
}

const CACHE_BYTES = 32 * 2 ** 20;
/** The memory of a compiled plan, for each character of the plan as JSON. */
const BYTES_PER_CHARACTER = 30;

/** An operation with its compiled plan. */
export interface Prepared extends Plan {
  operation: Operation;
  runner: Runner;
  /** False where the plan runs on Apollo's executor. */
  compiled: boolean;
}

/** What decides which of an operation's plans a request gets. */
interface PlanKeyParts {
  id: string;
  labels: readonly string[];
  conditions: readonly string[];
  /** The operation, where it has fragments that can come later. */
  deferring?: Operation;
}

const followedBy =
  (runner: Runner, change: (result: FormattedExecutionResult) => FormattedExecutionResult): Runner =>
  (run) =>
    runner(run).then(change);

/** Relay reads the deferred fragments of a whole answer only when it is told that no more will come. */
const markFinal = (result: FormattedExecutionResult) =>
  result.data ? { ...result, extensions: { ...result.extensions, is_final: true } } : result;

interface Parts {
  graph: Graph;
  planner: Planner;
  background: BackgroundPlanner;
  aliases: ReservedAliases;
  labels: OverrideLabels;
  conditions: RequiresConditions;
  compile: boolean;
}

/** Plans and compiles operations, and keeps the most recently used. */
export class Plans {
  readonly counts = { planHits: 0, planMisses: 0, compiled: 0, fallback: 0 };
  /** By the operation's id, the `@override` labels that are on, and the conditions that are decided before planning. */
  private readonly cache = new LRUCache<string, Prepared>({ maxSize: CACHE_BYTES });
  private readonly operations = new WeakMap<OperationDefinitionNode, PlanKeyParts>();
  private nextId = 0;

  private constructor(
    /** The API that clients see. */
    readonly schema: GraphQLSchema,
    private readonly parts: Parts,
  ) {}

  /** It works in steps, between which requests are served. */
  static async open(
    supergraph: Supergraph,
    sdl: string,
    supergraphSchema: GraphQLSchema,
    settings: ExecutionSettings,
    copies?: RequiredFieldCopies,
  ): Promise<Plans> {
    const step = <T>(work: () => T) => yieldToRequests().then(work);
    const api = await step(() => supergraph.apiSchema());
    const schema = await step(() => clientSchemaOf(supergraph));
    const subgraphNames = supergraph.subgraphsMetadata().map(({ name }) => name);
    const planned = copies?.supergraph ?? supergraph;
    // The supergraph caches these, which takes the larger part out of the planner's own step.
    await step(() => planned.subgraphs());
    const planner = await step(() => new Planner(supergraph, settings.planningTimeoutMs, copies));
    const aliases = await step(() => new ReservedAliases(planned));
    const labels = new OverrideLabels(planned, settings.overrideLabels, aliases);
    const background = new BackgroundPlanner(sdl, settings);
    const conditions = new RequiresConditions(supergraph);
    const graph = { api, supergraphSchema, subgraphNames };
    return new Plans(schema, { graph, planner, background, aliases, labels, conditions, compile: settings.compile });
  }

  /**
   * Gives a promise only for a new operation that is planned in the thread. Throws a `CodedError` where the operation cannot be run.
   * `inParts` says that the client takes deferred fragments later.
   */
  prepare(execution: Execution, inParts = false): Prepared | Promise<Prepared> {
    const { document, operationName } = execution;
    const node = getOperationAST(document, operationName);
    if (!node) {
      const message = operationName ? `Unknown operation named "${operationName}".` : 'Say which operation to run.';
      throw new CodedError('OPERATION_RESOLUTION_FAILURE', message);
    }
    const { id, labels, conditions, deferring } = this.operations.get(node) ?? this.register(document, node);
    const active = inParts && deferring ? activeDefers(deferring, execution.variables) : undefined;
    const defers = active?.includes(true) ? active : undefined;
    const decided = defers && deferring ? deferring.conditions : conditions;
    const enabled = labels.length > 0 ? this.parts.labels.draw(labels) : labels;
    const values = decided.length > 0 ? conditionValues(decided, node, execution.variables) : undefined;
    const key = enabled.length > 0 || values || defers ? JSON.stringify([id, enabled, values, defers]) : id;
    const known = this.cache.get(key);
    this.counts[known ? 'planHits' : 'planMisses']++;
    const { aliases, planner, background } = this.parts;
    if (known) {
      background.countRequest();
      return known;
    }

    const renamed = aliases.apply(readOperation(this.schema, document, node));
    const deferral = defers && readDeferral(renamed.operation, values ?? {}, defers);
    const keep = (plan: Plan) => {
      const prepared = deferral ? this.compileInParts(renamed, deferral, plan) : this.compile(renamed, plan);
      this.cache.set(key, prepared, { size: bytesOf(document) + BYTES_PER_CHARACTER * JSON.stringify(plan).length });
      return prepared;
    };
    const written = documentOf(renamed.operation);
    const whole = renamed.operation.defers.length > 0 ? withoutDefer(written) : written;
    const toPlan = deferral?.toPlan ?? (values ? applyConditions(whole, values) : whole);
    const isSmall = !isLarge(renamed.operation);
    const takenAsSmall = isSmall && background.takesSmall();
    const plan = isSmall && !takenAsSmall ? planner.planBriefly(toPlan, enabled) : undefined;
    if (plan) return keep(plan);
    // The client's rate limit pays, and not this request's budget, so that a cache miss cannot make the request fail.
    const charge = (ms: number) => execution.budget?.chargeTime(ms);
    return background.inTurn(
      execution,
      takenAsSmall,
      () => this.cache.get(key) ?? background.plan(toPlan, enabled, charge).then(keep),
    );
  }

  clear(): void {
    this.cache.clear();
  }

  private compile({ operation, restore }: Renamed, plan: Plan): Prepared {
    const { graph, compile } = this.parts;
    const isForRelay = operation.defers.map(labelOf).some(isRelayLabel);
    // Apollo's executor would leave out the arguments that contexts give.
    const compiled =
      compile || usesContexts(plan.node)
        ? compileRunner(operation, plan.node, graph.supergraphSchema, !restore && !isForRelay)
        : undefined;
    let runner = compiled ?? apolloRunner(operation, plan.node, graph);
    if (restore) runner = followedBy(runner, restore.result);
    if (isForRelay) runner = followedBy(runner, markFinal);
    return { operation, runner, compiled: compiled !== undefined, ...plan };
  }

  private compileInParts({ operation, restore }: Renamed, deferral: Deferral, plan: Plan): Prepared {
    const runner = compileDelivery(deferral, plan.node, this.parts.graph.supergraphSchema, restore);
    if (!runner) throw new CodedError('QUERY_PLANNING_FAILED', 'The operation cannot be planned.');
    return { operation, runner, compiled: true, ...plan };
  }

  private register(document: DocumentNode, node: OperationDefinitionNode) {
    if (!this.schema.getRootType(node.operation))
      throw new CodedError('GRAPHQL_VALIDATION_FAILED', `The API has no ${node.operation}s.`);
    const reserved = node.variableDefinitions
      ?.map(({ variable }) => variable.name.value)
      .find((name) => name === 'representations' || CONTEXT_VARIABLE.test(name));
    if (reserved)
      throw new CodedError('GRAPHQL_VALIDATION_FAILED', `Federation keeps the name $${reserved} for itself.`);
    const operation = readOperation(this.schema, document, node);
    const { labels, conditions, compile } = this.parts;
    // A mutation's answer may be stored for a repeat, and Apollo's executor cannot defer.
    const defers = compile && node.operation === OperationTypeNode.QUERY && operation.defers.length > 0;
    const entry = {
      id: String(this.nextId++),
      labels: labels.affecting(operation),
      conditions: conditions.of(operation),
      deferring: defers ? operation : undefined,
    };
    this.operations.set(node, entry);
    return entry;
  }
}
