import { operationFromDocument, type Schema, type Subgraphs, type Supergraph } from '@apollo/federation-internals';
import { type FetchDataRewrite, type FetchNode, type PlanNode, QueryPlanner } from '@apollo/query-planner';
import { type DocumentNode, type FloatValueNode, type IntValueNode, visit } from 'graphql';
import { randomInt } from 'node:crypto';
import { createContext, Script } from 'node:vm';
import { CodedError, hasCode, messageOf } from '../../platform/errors.ts';
import { ExactNumber, losesDigits, mapFields } from '../../platform/exactNumbers.ts';
import type { Data } from '../../platform/json.ts';
import { TYPENAME, withoutDefer } from '../documents/ast.ts';
import type { RequiredFieldCopies } from './RequiredFieldCopies.ts';

/** Placeholders have 15 digits, so a double holds them exactly, and are random, so no real value is mistaken for one. */
const RANGE = [10 ** 14, 2 ** 48 - 1] as const;
const PLACEHOLDER = /\d{15}(?:\.5)?/g;

/**
 * Carries exact numbers through Apollo's planner and executor, which know only doubles: each is swapped for a placeholder
 * on the way in, and back on the way out.
 */
export class NumberPlaceholders {
  private readonly byText = new Map<string, number>();
  private readonly originals = new Map<unknown, ExactNumber>();

  hide(data: Data): Data {
    return mapFields(data, (leaf) => (leaf instanceof ExactNumber ? this.placeholderFor(leaf) : leaf));
  }

  restore(data: Data): Data {
    return this.originals.size === 0 ? data : mapFields(data, (leaf) => this.originals.get(leaf) ?? leaf);
  }

  hideLiterals(document: DocumentNode): DocumentNode {
    const hide = (node: IntValueNode | FloatValueNode) =>
      losesDigits(node.value) ? { ...node, value: String(this.placeholderFor(new ExactNumber(node.value))) } : node;
    return visit(document, { IntValue: { leave: hide }, FloatValue: { leave: hide } });
  }

  restoreLiterals(query: string): string {
    return query.replace(PLACEHOLDER, (digits) => String(this.originals.get(Number(digits)) ?? digits));
  }

  private placeholderFor(number: ExactNumber): number {
    const placeholder = this.byText.get(String(number)) ?? randomInt(...RANGE) + (number.isInteger ? 0 : 0.5);
    this.byText.set(String(number), placeholder);
    this.originals.set(placeholder, number);
    return placeholder;
  }
}

/** The planner has no use for introspection, and does not know its newer fields, such as `isOneOf`. */
function withoutIntrospection(document: DocumentNode): DocumentNode {
  return visit(document, {
    // `__typename` keeps the selection from being empty, and is asked of no subgraph for a root type.
    Field: ({ name }) => (name.value === '__schema' || name.value === '__type' ? TYPENAME : undefined),
    FragmentDefinition: ({ typeCondition }) => (typeCondition.name.value.startsWith('__') ? null : undefined),
  });
}

/** Past `maxEvaluatedPlans` the planner settles for the best plan so far. Past `pathsLimit` ways to a field, it gives up. */
const SEARCH_LIMITS = { maxEvaluatedPlans: 1000, pathsLimit: 1000 };

/** How long planning may hold the event loop. */
const INLINE_PLANNING_MS = 80;
/** A process that gets less of that as CPU time is being starved by its machine. */
const MIN_CPU_MS = 60;

const tooComplex = () =>
  new CodedError('OPERATION_TOO_COMPLEX', 'The operation is too hard to plan. Split it into smaller ones.');

/** Apollo's planner, with limits and corrections. It is synchronous. */
export class Planner {
  private readonly planner: QueryPlanner;
  private readonly api: Schema;
  private readonly subgraphs: Subgraphs;
  // Only a script can be given a timeout. It stops whatever the script has called.
  private readonly script = new Script('work()');
  private readonly sandbox = createContext();

  constructor(
    original: Supergraph,
    private readonly timeoutMs: number,
    private readonly copies?: RequiredFieldCopies,
  ) {
    const supergraph = copies?.supergraph ?? original;
    this.api = supergraph.apiSchema();
    this.subgraphs = supergraph.subgraphs();
    this.planner = new QueryPlanner(supergraph, {
      debug: SEARCH_LIMITS,
      reuseQueryFragments: !copies,
      incrementalDelivery: { enableDefer: true },
    });
  }

  /** `labels` are the `@override` labels that are on. Throws a `CodedError` where there is no plan. */
  plan(document: DocumentNode, labels: readonly string[]): Plan {
    const plan = this.planWithin(this.timeoutMs, document, labels);
    if (plan) return plan;
    throw tooComplex();
  }

  /** As `plan`, for the main thread: it gives nothing where the work would keep other requests waiting. */
  planBriefly(document: DocumentNode, labels: readonly string[]): Plan | undefined {
    for (let ms = INLINE_PLANNING_MS; ms < this.timeoutMs; ms *= 2) {
      const before = process.cpuUsage();
      const plan = this.planWithin(ms, document, labels);
      const { user, system } = process.cpuUsage(before);
      // On a busy machine the time may run out on an easy operation, and starting a thread would only add to the load.
      if (plan ?? (user + system) / 1000 >= MIN_CPU_MS) return plan;
    }
    return undefined;
  }

  private planWithin(timeout: number, document: DocumentNode, labels: readonly string[]): Plan | undefined {
    let plan: Plan | undefined;
    this.sandbox.work = () => (plan = this.buildDeferringIfAble(document, labels));
    try {
      this.script.runInContext(this.sandbox, { timeout });
    } catch (cause) {
      if (hasCode(cause, 'ERR_SCRIPT_EXECUTION_TIMEOUT')) return undefined;
      if (/limit/i.test(messageOf(cause))) throw tooComplex();
      throw new CodedError('QUERY_PLANNING_FAILED', 'The operation cannot be planned.', { cause });
    }
    return plan;
  }

  /** Apollo's planner fails on a few uses of `@defer`. Their fields are then fetched with the rest. */
  private buildDeferringIfAble(document: DocumentNode, labels: readonly string[]): Plan {
    try {
      return this.build(document, labels);
    } catch (error) {
      const plain = withoutDefer(document);
      if (plain === document) throw error;
      return this.build(plain, labels);
    }
  }

  /** A subgraph with `@interfaceObject` gives the interface as an entity's type, which must not replace the real one. */
  private keepingTypenames(fetch: FetchNode): FetchNode {
    const schema = this.subgraphs.get(fetch.serviceName)?.schema;
    const renames = (fetch.inputRewrites ?? []).flatMap((rewrite): FetchDataRewrite | [] => {
      const type = rewrite.kind === 'ValueSetter' ? schema?.type(String(rewrite.setValueTo)) : undefined;
      if (type?.kind !== 'ObjectType') return [];
      return { kind: 'KeyRenamer', path: [`... on ${type.name}`, '__typename'], renameKeyTo: '__interface' };
    });
    return renames.length > 0 ? { ...fetch, outputRewrites: [...(fetch.outputRewrites ?? []), ...renames] } : fetch;
  }

  private build(given: DocumentNode, labels: readonly string[]): Plan {
    const numbers = new NumberPlaceholders();
    const document = numbers.hideLiterals(withoutIntrospection(given));
    const { node } = this.planner.buildQueryPlan(operationFromDocument(this.api, document, { validate: false }), {
      overrideConditions: new Map(labels.map((label) => [label, true])),
    });
    if (!node) return {};
    const steps: PlanNode =
      node.kind === 'Subscription'
        ? { kind: 'Sequence', nodes: [node.primary, ...(node.rest ? [node.rest] : [])] }
        : node;
    const corrected = mapFetches(steps, (planned) => {
      const fetch = { ...this.keepingTypenames(planned), operation: numbers.restoreLiterals(planned.operation) };
      return this.copies?.rewrite(fetch) ?? fetch;
    });
    const [first] = node.kind === 'Subscription' && corrected.kind === 'Sequence' ? corrected.nodes : [];
    return { node: corrected, primary: first?.kind === 'Fetch' ? first : undefined };
  }
}

export interface Plan {
  /** Missing where no subgraph is needed. A subscription runs it for each event, which stands in for `primary`'s answer. */
  node?: PlanNode;
  /** The fetch that starts a subscription. */
  primary?: FetchNode;
}

export function usesContexts(node: PlanNode | undefined): boolean {
  let found = false;
  if (node)
    mapFetches(node, (fetch) => {
      found ||= Boolean(fetch.contextRewrites?.length);
      return fetch;
    });
  return found;
}

function mapFetches(node: PlanNode, map: (fetch: FetchNode) => PlanNode): PlanNode {
  const within = (child: PlanNode | undefined) => child && mapFetches(child, map);
  switch (node.kind) {
    case 'Fetch':
      return map(node);
    case 'Flatten':
      return { ...node, node: mapFetches(node.node, map) };
    case 'Parallel':
    case 'Sequence':
      return { ...node, nodes: node.nodes.map((child) => mapFetches(child, map)) };
    case 'Condition':
      return { ...node, ifClause: within(node.ifClause), elseClause: within(node.elseClause) };
    case 'Defer':
      return {
        ...node,
        primary: { ...node.primary, node: within(node.primary.node) },
        deferred: node.deferred.map((part) => ({ ...part, node: within(part.node) })),
      };
  }
}
