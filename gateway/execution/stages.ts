import type { PlanNode } from '@apollo/query-planner';
import type { GraphQLFormattedError } from 'graphql';
import { compilePlan, type PlanContext, type Step } from './compilePlan.ts';
import type { Run } from './Run.ts';

/** The fetches of a plan's first part, or those of one of its deferred nodes. */
export interface Stage {
  label?: string;
  /** The ids of the fetches that give its inputs. */
  depends: readonly string[];
  step: Step;
  deferred: readonly Stage[];
}

export function compileStages(node: PlanNode | undefined, context: PlanContext): Stage | undefined {
  const step = compilePlan(node?.kind === 'Defer' ? node.primary.node : node, context);
  const deferred = (node?.kind === 'Defer' ? node.deferred : []).map(({ label, depends, node: own }) => {
    const stage = compileStages(own, context);
    return stage && { ...stage, label, depends: depends.map(({ id }) => id) };
  });
  return step && deferred.every((stage) => stage !== undefined) ? { depends: [], step, deferred } : undefined;
}

/** A subgraph's error, with the label of the stage that met it. */
export interface StageError {
  error: GraphQLFormattedError;
  label?: string;
}

/** One pass through a plan's stages. Each starts as soon as its inputs are there, and all fill the same data. */
export class StagedRun {
  /** Of the stages that have ended. Whoever reports one takes it out. */
  readonly errors = new Set<StageError>();
  /** Ends with the first part's fetches. */
  readonly first: Promise<unknown>;
  private readonly running = new Map<Stage, Promise<unknown>>();
  private readonly fetches = new Map<string, { ended: Promise<void>; end: () => void }>();

  constructor(
    primary: Stage,
    private readonly run: Run,
  ) {
    this.first = this.start(primary, Promise.resolve(), Promise.resolve());
  }

  isRunning(labels: ReadonlySet<string>): boolean {
    return [...this.running.keys()].some(({ label }) => label !== undefined && labels.has(label));
  }

  /** Rejects where a stage has failed as a whole. So does `all`. */
  next(): Promise<unknown> {
    return Promise.race(this.running.values());
  }

  all(): Promise<unknown> {
    return Promise.all(this.running.values());
  }

  private start(stage: Stage, outerBegun: Promise<unknown>, outerEnded: Promise<unknown>): Promise<unknown> {
    const run = this.run.branch((id) => this.fetch(id).end());
    const begun = Promise.all([outerBegun, ...stage.depends.map((id) => this.fetch(id).ended)]);
    // What the planner cannot defer, it fetches in the stage around this one.
    const ended = Promise.all([outerEnded, begun.then(() => stage.step(run))]).then(() => {
      for (const error of run.errors) this.errors.add({ error, label: stage.label });
      this.running.delete(stage);
    });
    // The client may have left, and then no one waits for it.
    ended.catch(() => undefined);
    this.running.set(stage, ended);
    for (const inner of stage.deferred) void this.start(inner, begun, ended);
    return ended;
  }

  private fetch(id: string) {
    let end = (): void => undefined;
    const fetch = this.fetches.get(id) ?? { ended: new Promise<void>((resolve) => (end = resolve)), end };
    this.fetches.set(id, fetch);
    return fetch;
  }
}
