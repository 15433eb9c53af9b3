import type { Schema } from '@apollo/federation-internals';
import type { GraphQLDataSource } from '@apollo/gateway';
import type { PlanNode } from '@apollo/query-planner';
import { GraphQLError, type GraphQLSchema, OperationTypeNode } from 'graphql';
import { formatted } from '../../platform/errors.ts';
import { type Data, isData } from '../../platform/json.ts';
import { startWorkTimer } from '../../platform/subgraph/WorkBudget.ts';
import { compilePlan, type PlanContext } from './compilePlan.ts';
import { compileShape } from './compileShape.ts';
import { BUILDERS, type Complete, type Completers, CompletionState } from './completion.ts';
import type { Deferral } from './deferredFragments.ts';
import { compileStages, Delivery } from './Delivery.ts';
import { merge, mergeCopy } from './entities.ts';
import type { Operation } from './Executor.ts';
import { NumberPlaceholders, usesContexts } from './Planner.ts';
import { PRINTERS, printResult } from './printing.ts';
import type { Renamed } from './ReservedAliases.ts';
import { invalidReply, type Run, type Runner } from './Run.ts';

/** For each operation. Its conditions may have more combinations than that, and then shapes are compiled again. */
const MAX_SHAPES = 8;

const contextOf = (plan: PlanNode | undefined, schema: GraphQLSchema): PlanContext => ({
  schema,
  merge: usesContexts(plan) ? mergeCopy : merge,
});

/** Gives the shape for a request's values of the operation's conditions. */
function shapesOf(operation: Operation, completers: Completers): (variables: Data) => Complete {
  const shapes = new Map<string, Complete>();
  return (variables) => {
    let key = '';
    for (const name of operation.conditions) key += variables[name] ? '1' : '0';
    let shape = shapes.get(key);
    if (shape) return shape;
    if (shapes.size === MAX_SHAPES) shapes.clear();
    const conditions = Object.fromEntries(operation.conditions.map((name) => [name, variables[name]]));
    shapes.set(key, (shape = compileShape(operation, conditions, { completers })));
    return shape;
  };
}

/**
 * The compiled executor: fetch by the plan, then shape. It is made of closures, so no text ever becomes code.
 * `isFinal` says that nothing will change its results, which may then be printed.
 */
export function compileRunner(
  operation: Operation,
  plan: PlanNode | undefined,
  supergraphSchema: GraphQLSchema,
  isFinal: boolean,
): Runner | undefined {
  const fetchAll = compilePlan(plan, contextOf(plan, supergraphSchema));
  if (!fetchAll) return undefined;
  const [builderFor, printerFor] = [shapesOf(operation, BUILDERS), shapesOf(operation, PRINTERS)];

  return async (run) => {
    await fetchAll(run);
    const elapsed = startWorkTimer();
    const state = new CompletionState(run.execution.variables);
    const mayPrint = isFinal && run.execution.takesPrinted && run.errors.length === 0;
    const printed = mayPrint ? printResult(printerFor(run.variables), run.data, state) : undefined;
    const shaped = printed ?? builderFor(run.variables)(run.data, state);
    // Introspection, or an entity that stands in many places, can make this the slowest step. The rate limit pays for it.
    run.budget?.chargeTime(elapsed());
    const data = isData(shaped) ? shaped : null;
    // Next to a subgraph's errors, completion faults mostly repeat them. Alone, they go where Apollo's gateway puts them.
    if (run.errors.length > 0) return { data, errors: run.errors };
    return state.faults.length > 0 ? { data, extensions: { valueCompletion: state.faults } } : { data };
  };
}

/** The compiled executor, for a query whose deferred fragments come later. */
export function compileDelivery(
  { operation, fragments }: Deferral,
  plan: PlanNode | undefined,
  supergraphSchema: GraphQLSchema,
  restore: Renamed['restore'],
): Runner | undefined {
  const stages = compileStages(plan, contextOf(plan, supergraphSchema));
  const shape = compileShape(operation, {}, { deferrable: fragments });
  return stages && ((run) => new Delivery(stages, run, restore).begin(shape));
}

export interface Graph {
  api: Schema;
  supergraphSchema: GraphQLSchema;
  subgraphNames: readonly string[];
}

/** Apollo's executor, as the fallback and the reference. It is loaded on first use, and no ApolloGateway is constructed. */
export function apolloRunner({ schema, node, fragments }: Operation, plan: PlanNode | undefined, graph: Graph): Runner {
  const context = { schema, operation: node, fragments: Object.fromEntries(fragments) };
  return async (run) => {
    const { executeQueryPlan } = await import('@apollo/gateway');
    const numbers = new NumberPlaceholders();
    const variables = numbers.hide(run.execution.variables ?? {});
    const services = Object.fromEntries(graph.subgraphNames.map((name) => [name, dataSource(name, run, numbers)]));
    // Of Apollo Server's request context, this is all that it reads.
    // eslint-disable-next-line @typescript-eslint/consistent-type-assertions
    const request = { request: { variables }, metrics: {} } as Parameters<typeof executeQueryPlan>[2];
    // It trips over a reply of the wrong shape in several ways: it throws, gives no data, or lists a plain Error.
    const misshapen = invalidReply('A subgraph gave a reply of the wrong shape.');
    const { data, errors, extensions } = await executeQueryPlan(
      { kind: 'QueryPlan', node: plan },
      services,
      request,
      context,
      graph.supergraphSchema,
      graph.api,
    ).catch((cause: unknown) => {
      throw Object.assign(misshapen, { cause });
    });
    if (data === undefined) throw misshapen;
    return {
      data: data && numbers.restore(data),
      ...(errors && {
        errors: errors.map((e: Error) => (e instanceof GraphQLError ? e.toJSON() : formatted(misshapen))),
      }),
      ...(extensions && { extensions }),
    };
  };
}

function dataSource(serviceName: string, run: Run, numbers: NumberPlaceholders): GraphQLDataSource {
  return {
    async process({ request: { query = '', operationName, variables = {} } }) {
      // The planner prints a query's keyword only where it must, and the others' always.
      const operationKind =
        [OperationTypeNode.MUTATION, OperationTypeNode.SUBSCRIPTION].find((kind) => query.startsWith(kind)) ??
        OperationTypeNode.QUERY;
      const result = await run.send(
        { serviceName, operation: query, operationName, operationKind },
        numbers.restore(variables),
      );
      return { ...result, data: result.data && numbers.hide(result.data) };
    },
  };
}
