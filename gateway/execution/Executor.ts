import {
  type DirectiveNode,
  type DocumentNode,
  type FormattedExecutionResult,
  type FragmentDefinitionNode,
  type GraphQLFormattedError,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  visit,
} from 'graphql';
import type { IncomingHttpHeaders } from 'node:http';
import type { CachePolicy } from '../../platform/subgraph/cacheHints.ts';
import type { Caller, Subscribed } from '../../platform/subgraph/Subgraph.ts';
import type { WorkBudget } from '../../platform/subgraph/WorkBudget.ts';
import { type Fragments, fragmentsOf } from '../documents/ast.ts';
import type { PlanTrace } from './PlanTrace.ts';

/** One operation of a valid document. */
export interface Operation {
  /** The API's. */
  schema: GraphQLSchema;
  node: OperationDefinitionNode;
  fragments: Fragments;
  /** The variables that `@skip` and `@include` read. */
  conditions: readonly string[];
  /** Its uses of `@defer`. */
  defers: readonly DirectiveNode[];
}

export function readOperation(schema: GraphQLSchema, document: DocumentNode, node: OperationDefinitionNode): Operation {
  const all = fragmentsOf(document);
  const fragments = new Map<string, FragmentDefinitionNode>();
  const conditions = new Set<string>();
  const defers: DirectiveNode[] = [];
  const pending: (OperationDefinitionNode | FragmentDefinitionNode)[] = [node];
  for (const definition of pending) {
    visit(definition.selectionSet, {
      FragmentSpread({ name: { value: name } }) {
        const fragment = all.get(name);
        if (!fragment || fragments.has(name)) return;
        fragments.set(name, fragment);
        pending.push(fragment);
      },
      Directive(directive) {
        const { name, arguments: [argument] = [] } = directive;
        if (name.value === 'defer') defers.push(directive);
        if (['skip', 'include'].includes(name.value) && argument?.value.kind === Kind.VARIABLE)
          conditions.add(argument.value.name.value);
      },
    });
  }
  return { schema, node, fragments, conditions: [...conditions], defers };
}

export const documentOf = ({ node, fragments }: Pick<Operation, 'node' | 'fragments'>): DocumentNode => ({
  kind: Kind.DOCUMENT,
  definitions: [node, ...fragments.values()],
});

/** One request that has passed the guards. */
export interface Execution {
  /** Valid for the executor's schema. Hand in the same object for the same text: plans are kept by it. */
  document: DocumentNode;
  operationName?: string;
  /** As the client sent them. */
  variables?: Record<string, unknown>;
  caller: Caller;
  /** All the client's. Only those that the config lists reach a subgraph. */
  headers: IncomingHttpHeaders;
  /** What plugins have set for the calls to each subgraph, by its name. `*` stands for all. */
  subgraphHeaders?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Fires when the client leaves. */
  signal: AbortSignal;
  /** What all its fetches draw on. */
  budget?: WorkBudget;
  /** Is told what each subgraph says of caching its answer. */
  cachePolicy?: CachePolicy;
  /** Where an operator has asked to see the plan. */
  trace?: PlanTrace;
  /** The result is only sent as JSON, so its `data` may be `Printed`. */
  takesPrinted?: boolean;
}

export type Path = readonly (string | number)[];

/** A deferred fragment of one object. */
export interface Pending {
  id: string;
  label?: string;
  path: Path;
}

/** Its `data` is null where a field that cannot be null has failed. */
export type Patch = Pending & FormattedExecutionResult;

/** The deferred fragments that became ready together. */
export interface Part {
  patches: readonly Patch[];
  /** Those inside the patches, which come later. */
  pending: readonly Pending[];
  hasNext: boolean;
  /** Why the fragments that are still pending will not come. */
  failure?: GraphQLFormattedError;
}

/** What follows the first part of an answer. */
export interface Subsequent {
  pending: readonly Pending[];
  /** It never throws. */
  parts: AsyncIterable<Part>;
  /** Ends with the last fetch, whether or not the parts are read. It never rejects. */
  fetched: Promise<unknown>;
}

export interface InParts {
  result: FormattedExecutionResult;
  /** Missing where the result is whole. */
  subsequent?: Subsequent;
}

/** Plans and runs operations on one supergraph, and knows nothing of HTTP. Every error is coded and fit to show. */
export interface Executor {
  /** The API that clients see. */
  readonly schema: GraphQLSchema;
  /** A result without `data` means that nothing was run, as for a bad variable. */
  execute(execution: Execution): Promise<FormattedExecutionResult>;
  /** As `execute`, which gives deferred fragments with the rest, but a query's come later. */
  executeInParts(execution: Execution): Promise<InParts>;
  subscribe(execution: Execution): Promise<Subscribed>;
  /** Since the start, for the metrics. */
  readonly counts: Readonly<Record<'planHits' | 'planMisses' | 'compiled' | 'fallback', number>>;
  close(): Promise<void>;
}
