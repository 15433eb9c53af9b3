import { type FormattedExecutionResult, getVariableValues, GraphQLError, OperationTypeNode } from 'graphql';
import { setMaxListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { type ExecutionSettings, settingsOf, type SubgraphsConfig } from '../../platform/config/subgraphConfig.ts';
import { CodedError, SetupError } from '../../platform/errors.ts';
import { approximate } from '../../platform/exactNumbers.ts';
import type { Data } from '../../platform/json.ts';
import type { Logger } from '../../platform/logger.ts';
import { abridge } from '../../platform/messages.ts';
import { maskFailure } from '../../platform/subgraph/host/hostSubgraph.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { relayEvents } from '../../platform/subgraph/subscriptions.ts';
import { coerceValidVariables } from '../../platform/subgraph/variables.ts';
import { Annotations, loadSupergraph } from '../supergraph.ts';
import type { Execution, Executor, Operation } from './Executor.ts';
import { yieldToRequests, Plans, type Prepared } from './Plans.ts';
import { RequiredFieldCopies, withRealFieldNames } from './RequiredFieldCopies.ts';
import { fromSubgraph, type Route, Run, type Runner } from './Run.ts';

/**
 * While its young heap is still small, V8 sees results outlive a collection, and from then on allocates their lists in the
 * old heap. Those keep every dead result alive until a full collection. This holds for the whole process.
 */
function disablePretenuring(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Each one prints its value, which may be most of the body. */
const MAX_ERRORS = 3;

function coerceVariables(
  { schema, node, conditions }: Pick<Operation, 'schema' | 'node' | 'conditions'>,
  given: Data = {},
): { coerced: Data } | Required<Pick<FormattedExecutionResult, 'errors'>> {
  const [definitions, values] = [node.variableDefinitions ?? [], approximate(given)];
  const valid = coerceValidVariables(schema, definitions, values);
  const { coerced, errors } = valid
    ? { coerced: valid }
    : getVariableValues(schema, definitions, values, { maxErrors: MAX_ERRORS });
  if (errors) return refusal(errors);
  // A variable with a default may be nullable, though `if` is not.
  const unset = conditions.find((name) => coerced[name] === null);
  if (unset === undefined) return { coerced };
  return refusal([new GraphQLError(`Variable "$${unset}" must not be null: @skip or @include reads it.`)]);
}

const refusal = (errors: readonly GraphQLError[]) => ({
  errors: errors.map((error) => ({
    ...error.toJSON(),
    message: abridge(error.message),
    extensions: { code: 'BAD_USER_INPUT' },
  })),
});

interface ExecutorOptions {
  supergraphSdl: string;
  /** One for each that the supergraph names. Whoever made them closes them. */
  subgraphs: readonly Subgraph[];
  config: SubgraphsConfig & { execution: ExecutionSettings };
  logger: Logger;
  /** Those of the supergraph, where the caller has read them already. */
  annotations?: Annotations;
  /** True for a supergraph that Storeweave has composed. */
  isValid?: boolean;
}

/** Runs operations on any Federation 2 supergraph. It contacts no subgraph before the first one. */
export async function createExecutor(options: ExecutorOptions): Promise<Executor> {
  const { supergraphSdl, subgraphs, config, logger, isValid } = options;
  disablePretenuring();
  await yieldToRequests();
  const supergraph = loadSupergraph(supergraphSdl, { isValid });
  const copies = RequiredFieldCopies.ifNeeded(supergraph, supergraphSdl);
  const routes = new Map<string, Route>();
  for (const { name } of supergraph.subgraphsMetadata()) {
    const subgraph = subgraphs.find((candidate) => candidate.name === name);
    if (!subgraph) throw new SetupError(`The supergraph names an unknown subgraph, ${name}.`);
    const { forwardHeaders = [] } = settingsOf(config, name);
    routes.set(name, { subgraph: copies ? withRealFieldNames(subgraph) : subgraph, forwardHeaders });
  }
  const annotations = options.annotations ?? new Annotations(supergraphSdl);
  const plans = await Plans.open(supergraph, supergraphSdl, annotations.schema, config.execution, copies);
  const { schema, counts } = plans;
  let changedAt = 0;

  /** Gives the errors where the operation cannot be run. */
  async function begin(execution: Execution, subscribing: boolean, inParts = false) {
    try {
      const prepared = await plans.prepare(execution, inParts);
      execution.trace?.planned(prepared.node);
      const kind = prepared.operation.node.operation;
      if ((kind === OperationTypeNode.SUBSCRIPTION) !== subscribing)
        throw new CodedError('BAD_REQUEST', `A ${kind} cannot be run this way.`);
      const variables = coerceVariables(prepared.operation, execution.variables);
      if ('errors' in variables) return variables;
      // Each fetch in flight listens to it.
      setMaxListeners(0, execution.signal);
      const newRun = (event?: FormattedExecutionResult) => {
        if (event) changedAt = performance.now();
        return new Run({ routes, logger, kind, changedAt }, execution, variables.coerced, event);
      };
      return { prepared, newRun };
    } catch (error) {
      const { requestId } = execution.caller;
      return { errors: [maskFailure(error, (err) => logger.error({ err, requestId }, 'planning failed'))] };
    }
  }

  async function finish({ runner, compiled, operation }: Prepared, run: Run): ReturnType<Runner> {
    counts[compiled ? 'compiled' : 'fallback']++;
    try {
      return await runner(run);
    } catch (error) {
      return { data: null, errors: [run.mask(error)] };
    } finally {
      if (operation.node.operation === OperationTypeNode.MUTATION) changedAt = performance.now();
    }
  }

  return {
    schema,
    counts,
    async execute(execution) {
      const begun = await begin(execution, false);
      return 'errors' in begun ? begun : finish(begun.prepared, begun.newRun());
    },
    async executeInParts(execution) {
      const begun = await begin(execution, false, true);
      if ('errors' in begun) return { result: begun };
      const { subsequent, ...result } = await finish(begun.prepared, begun.newRun());
      return { result, subsequent };
    },
    async subscribe(execution) {
      const begun = await begin(execution, true);
      if ('errors' in begun) return begun;
      const { prepared, newRun } = begun;
      const { primary } = prepared;
      if (!primary)
        return { errors: [{ message: 'The subscription selects nothing.', extensions: { code: 'BAD_REQUEST' } }] };
      const failed = ({ errors = [] }: FormattedExecutionResult) => ({
        errors: errors.map((error) => fromSubgraph(error, primary.serviceName, error.path)),
      });
      const start = newRun();
      const events = await start.subscribe(primary);
      if (!(Symbol.asyncIterator in events)) return failed(events);
      return relayEvents(events, {
        toResult: (event) => (event.data === undefined ? failed(event) : finish(prepared, newRun(event))),
        toError: (error) => start.mask(error),
        signal: execution.signal,
      });
    },
    close() {
      plans.clear();
      return Promise.resolve();
    },
  };
}
