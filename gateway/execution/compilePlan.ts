import type { FetchDataKeyRenamer, FetchNode, PlanNode, ResponsePath } from '@apollo/query-planner';
import type { GraphQLFormattedError, GraphQLSchema } from 'graphql';
import { batches } from '../../platform/async/batches.ts';
import { formatted } from '../../platform/errors.ts';
import { stringifyExactJson } from '../../platform/exactNumbers.ts';
import { type Data, isData, isList, read } from '../../platform/json.ts';
import { compileRequires, compileRewrites, Entities, ON, typeTest } from './entities.ts';
import { fromSubgraph, invalidReply, MAX_RESULT_SIZE, type Run, tooLarge } from './Run.ts';

/**
 * The objects at a plan's path, in which "@" stands for each item of a list.
 * Where each one stands is only needed for errors, and only worked out when `places` is given.
 */
function objectsAt(root: Data, path: ResponsePath, places?: Map<Data, ResponsePath[]>): Data[] {
  const found: Data[] = [];
  const place: ResponsePath = [];

  function visit(value: unknown, depth: number): void {
    if (value == null) return;
    const step = path[depth];
    if (step === undefined) {
      if (!isData(value)) return;
      if (found.push(value) > MAX_RESULT_SIZE) throw tooLarge();
      if (places && !places.get(value)?.push([...place])) places.set(value, [[...place]]);
    } else if (isList(value) !== (step === '@')) {
      throw invalidReply(`A subgraph gave the wrong kind of value at ${path.slice(0, depth).join('.')}.`);
    } else if (isList(value)) {
      for (let i = 0; i < value.length; i++) {
        place[depth] = i;
        visit(value[i], depth + 1);
      }
    } else if (isData(value)) {
      place[depth] = step;
      visit(read(value, String(step)), depth + 1);
    }
  }

  visit(root, 0);
  return found;
}

export type Step = (run: Run) => Promise<unknown>;

export interface PlanContext {
  /** The supergraph's. */
  schema: GraphQLSchema;
  /** Puts an answer into one of its places. */
  merge: (target: Data, answer: Data) => void;
}

/** Each set of values for `@fromContext` arguments needs a call of its own. */
const CONTEXT_CALLS_AT_ONCE = 32;

/** Compiles one call to a subgraph, whose answer goes into the objects at `path`. */
function compileFetch(fetch: FetchNode, path: ResponsePath, { schema, merge }: PlanContext): Step {
  const { serviceName, requires, variableUsages } = fetch;
  const rewriteOutput = compileRewrites(fetch.outputRewrites, schema);
  const placed = (error: GraphQLFormattedError) =>
    fromSubgraph(error, serviceName, error.path && [...path, ...error.path]);

  if (!requires) {
    return async (run) => {
      const targets = objectsAt(run.data, path);
      if (targets.length === 0) return;
      const { data, errors = [] } = await run.send(fetch, run.given(variableUsages));
      for (const error of errors) run.errors.push(placed(error));
      if (!data) return;
      rewriteOutput?.(data);
      for (const target of targets) merge(target, data);
    };
  }

  const represent = compileRequires(requires, schema);
  const rewriteInput = compileRewrites(fetch.inputRewrites, schema);

  /** An error in an entity is given for each place where that entity stands. */
  function report(errors: readonly GraphQLFormattedError[], entities: Entities, run: Run): void {
    const targets = entities.targetsByIndex();
    const places = new Map<Data, ResponsePath[]>();
    objectsAt(run.data, path, places);
    for (const error of errors) {
      const [, index, ...rest] = error.path ?? [];
      const found = typeof index === 'number' ? [...(targets[index] ?? [])].flatMap((t) => places.get(t) ?? []) : [];
      if (found.length === 0)
        run.errors.push(typeof index === 'number' ? fromSubgraph(error, serviceName) : placed(error));
      for (const place of found) run.errors.push(fromSubgraph(error, serviceName, [...place, ...rest]));
    }
  }

  async function fetchEntities(run: Run, objects: readonly Data[], contexts?: Data): Promise<void> {
    const entities = new Entities();
    for (const target of objects) {
      const representation = represent(target);
      if (!representation?.__typename) continue;
      rewriteInput?.(representation);
      entities.add(representation, target);
    }
    const { representations, targets, indexes } = entities;
    if (representations.length === 0) return;

    const variables = Object.assign(run.given(variableUsages), contexts);
    variables.representations = representations;
    const { data, errors } = await run.send(fetch, variables);
    if (errors) report(errors, entities, run);
    if (!data) return;
    const answers = data._entities;
    if (!isList(answers) || answers.length !== representations.length) {
      run.errors.push(formatted(invalidReply(`The ${serviceName} subgraph did not answer once for each entity.`)));
      return;
    }
    if (rewriteOutput) {
      entities.targetsByIndex().forEach(([first], index) => {
        const answer = answers[index];
        if (!isData(answer)) return;
        answer.__typename ??= first?.__typename;
        rewriteOutput(answer);
      });
    }
    targets.forEach((target, at) => {
      const answer = answers[indexes[at] ?? 0];
      if (isData(answer)) merge(target, answer);
    });
  }

  if (!fetch.contextRewrites?.length)
    return async (run) => {
      await fetchEntities(run, objectsAt(run.data, path));
    };

  const contextsAt = compileContexts(fetch.contextRewrites, schema);
  return async (run) => {
    const places = new Map<Data, ResponsePath[]>();
    objectsAt(run.data, path, places);
    const calls = new Map<string, { contexts: Data; objects: Data[] }>();
    for (const [object, [place = []]] of places) {
      const contexts = contextsAt(run.data, place);
      if (!contexts) continue;
      const key = stringifyExactJson(contexts);
      if (!calls.get(key)?.objects.push(object)) calls.set(key, { contexts, objects: [object] });
    }
    for (const batch of batches([...calls.values()], CONTEXT_CALLS_AT_ONCE))
      await Promise.all(batch.map(({ objects, contexts }) => fetchEntities(run, objects, contexts)));
  };
}

const nothing: Step = () => Promise.resolve();

/**
 * Turns a plan into closures that fill `run.data`. All that does not depend on the request is decided here, once.
 * Gives nothing for a plan with a kind of node that it does not know.
 */
export function compilePlan(
  node: PlanNode | undefined,
  context: PlanContext,
  path: ResponsePath = [],
): Step | undefined {
  if (!node) return nothing;
  const step = compileNode(node, context, path);
  const id = 'id' in node ? node.id : undefined;
  return step && id !== undefined ? (run) => step(run).then(() => run.onFetched?.(id)) : step;
}

function compileNode(node: PlanNode, context: PlanContext, path: ResponsePath): Step | undefined {
  switch (node.kind) {
    case 'Fetch':
      return compileFetch(node, path, context);
    case 'Flatten':
      return compilePlan(node.node, context, [...path, ...node.path]);
    case 'Condition': {
      const [ifTrue, ifFalse] = [node.ifClause, node.elseClause].map((clause) => compilePlan(clause, context, path));
      return ifTrue && ifFalse && ((run) => (run.variables[node.condition] ? ifTrue(run) : ifFalse(run)));
    }
    case 'Parallel':
    case 'Sequence': {
      const steps = node.nodes.map((child) => compilePlan(child, context, path));
      if (!steps.every((step) => step !== undefined)) return undefined;
      if (node.kind === 'Parallel') return (run) => Promise.all(steps.map((step) => step(run)));
      return async (run) => {
        for (const step of steps) await step(run);
      };
    }
    case 'Defer':
      return undefined;
  }
}

/** What the planner names the variables that carry contexts. */
export const CONTEXT_VARIABLE = /^contextualArgument_/;

/** Gives `undefined` where a field is missing, as it is when the fetch for it failed. */
type Reader = (value: unknown) => unknown;

function compileReader([step, ...rest]: string[], schema: GraphQLSchema): Reader {
  if (step === undefined) return (value) => value;
  const below = compileReader(rest, schema);
  const applies = step.startsWith(ON) ? typeTest(schema, step.slice(ON.length)) : undefined;
  return function reader(value): unknown {
    if (isList(value)) {
      const items = value.map(reader);
      return items.includes(undefined) ? undefined : items;
    }
    if (!isData(value)) return value;
    if (!applies) return below(read(value, step));
    return !value.__typename || applies(value.__typename) ? below(value) : null;
  };
}

/** The object that is so many fields above a place. */
function ancestorOf(root: Data, place: ResponsePath, levels: number): unknown {
  let end = place.length;
  for (let left = levels; left > 0 && end > 0;) if (typeof place[--end] === 'string') left--;
  return place.slice(0, end).reduce<unknown>((value, step) => Reflect.get(Object(value), step), root);
}

/**
 * Compiles the reading of a fetch's `@fromContext` arguments, for the entity at one place. It gives nothing where one of
 * them could not be fetched: the subgraph would answer for a null that is not the true value.
 * https://www.apollographql.com/docs/graphos/schema-design/federated-schemas/entities/use-contexts
 */
function compileContexts(
  rewrites: readonly FetchDataKeyRenamer[],
  schema: GraphQLSchema,
): (root: Data, place: ResponsePath) => Data | undefined {
  const readers = rewrites.map(({ path, renameKeyTo: variable }) => {
    const levels = path.lastIndexOf('..') + 1;
    return { variable, levels, reader: compileReader(path.slice(levels), schema) };
  });
  return (root, place) => {
    const variables: Data = {};
    // A variable has a reader for each type that can set its context.
    for (const { variable, levels, reader } of readers) {
      const value = reader(ancestorOf(root, place, levels));
      if (value === undefined) return undefined;
      variables[variable] ??= value;
    }
    return variables;
  };
}
