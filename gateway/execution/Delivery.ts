import type { PlanNode } from '@apollo/query-planner';
import type { GraphQLFormattedError } from 'graphql';
import { formatted } from '../../platform/errors.ts';
import { type Data, isData, isList, read, write } from '../../platform/json.ts';
import { startWorkTimer } from '../../platform/subgraph/WorkBudget.ts';
import { compilePlan, type PlanContext, type Step } from './compilePlan.ts';
import { type Complete, CompletionState, Placeholder } from './completion.ts';
import type { DeferredFragment } from './deferredFragments.ts';
import type { Part, Patch, Path, Pending } from './Executor.ts';
import type { Renamed } from './ReservedAliases.ts';
import { invalidReply, type Run, type Runner } from './Run.ts';

/** The fetches of a plan's first part, or those of one of its deferred nodes. */
interface Stage {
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
interface StageError {
  error: GraphQLFormattedError;
  label?: string;
}

/** One pass through a plan's stages. Each starts as soon as its inputs are there, and all fill the same data. */
class StagedRun {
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

/** A deferred fragment of one object, or the first part. */
interface PendingPart extends Pending {
  fragment?: DeferredFragment;
  source: unknown;
  complete: Complete;
}

interface Completed {
  part: PendingPart;
  data: Data | null;
  errors: GraphQLFormattedError[];
  faults: GraphQLFormattedError[];
}

const valueAt = (value: unknown, step: string | number) =>
  isList(value) ? value[Number(step)] : isData(value) ? read(value, String(step)) : undefined;

/** How many steps of the path lead to a value. A null ends it. */
function follow(data: unknown, path: Path): { steps: number; value: unknown } {
  let [steps, value] = [0, data];
  for (const step of path) {
    if (value == null) break;
    [steps, value] = [steps + 1, valueAt(value, step)];
  }
  return { steps, value };
}

const prefixesOf = (path: Path) => Array.from({ length: path.length + 1 }, (_, steps) => path.slice(0, steps).join());

const waitsFor = (fragment: DeferredFragment | undefined, label: string): boolean =>
  fragment !== undefined && (fragment.needs.has(label) || waitsFor(fragment.parent, label));

/**
 * The answer to one operation with `@defer`. Each fragment is given whole, for each of its objects, once its fetches have
 * ended. A null that cannot stay where it is stops at the fragment, since the fields beside that have been sent.
 */
export class Delivery {
  private readonly stages: StagedRun;
  private readonly state: CompletionState;
  private pendingParts: PendingPart[] = [];
  private lastId = 0;
  /** The paths at which a fault has left a null. No later part may bring such an object back. */
  private readonly nulled = new Set<string>();

  constructor(
    primary: Stage,
    private readonly run: Run,
    private readonly restore?: Renamed['restore'],
  ) {
    this.stages = new StagedRun(primary, run);
    this.state = new CompletionState(run.execution.variables);
  }

  async begin(complete: Complete): ReturnType<Runner> {
    await this.stages.first;
    const { patches, pending } = this.partOf([{ id: '0', path: [], source: this.run.data, complete }]);
    const { data, errors, extensions } = patches[0] ?? {};
    const result = { data, ...(errors && { errors }), ...(extensions && { extensions }) };
    if (pending.length === 0) return result;
    const fetched = this.stages.all().catch(() => undefined);
    return { ...result, subsequent: { pending, parts: this.parts(), fetched } };
  }

  private async *parts(): AsyncGenerator<Part> {
    try {
      while (this.pendingParts.length > 0) {
        const all = new Set(this.pendingParts.map(({ fragment }) => fragment));
        const waiting = new Set([...all].filter((fragment) => fragment && this.stages.isRunning(fragment.needs)));
        if (waiting.size === all.size) {
          await this.stages.next();
          continue;
        }
        const ready = this.pendingParts.filter(({ fragment }) => !waiting.has(fragment));
        this.pendingParts = this.pendingParts.filter(({ fragment }) => waiting.has(fragment));
        yield this.partOf(ready);
      }
    } catch (error) {
      yield { patches: [], pending: [], hasNext: false, failure: this.run.mask(error) };
    }
  }

  private partOf(ready: readonly PendingPart[]): Part {
    const elapsed = startWorkTimer();
    const known = this.pendingParts.length;
    const completed = ready.flatMap((part) => (this.isNulled(part.path) ? [] : this.complete(part)));
    const hasNext = this.pendingParts.length > 0;
    this.assignErrors(completed, hasNext);
    const pending = this.pendingParts
      .slice(known)
      .map(({ id, label, path }) => ({ id, label, path: this.restored(path) }));
    this.run.budget?.chargeTime(elapsed());
    return { patches: completed.map((one) => this.patchOf(one)), pending, hasNext };
  }

  private isNulled(path: Path): boolean {
    return this.nulled.size > 0 && prefixesOf(path).some((prefix) => this.nulled.has(prefix));
  }

  private complete(part: PendingPart): Completed {
    const shaped = part.complete(part.source, this.state);
    const data = isData(shaped) ? shaped : null;
    this.takePlaceholders(data, [...part.path]);
    const faults = this.state.faults.splice(0).map((fault) => {
      if (data) this.nulled.add([...part.path, ...fault.path.slice(0, follow(data, fault.path).steps)].join());
      return { ...fault, path: [...part.path, ...fault.path] };
    });
    return { part, data, errors: [], faults };
  }

  private takePlaceholders(value: unknown, path: (string | number)[]): void {
    if (!isData(value) && !isList(value)) return;
    for (const [step, inner] of isList(value) ? value.entries() : Object.entries(value)) {
      if (inner instanceof Placeholder) {
        const { fragment, source, complete } = inner;
        const id = String(++this.lastId);
        this.pendingParts.push({ id, label: fragment.label, path: [...path], fragment, source, complete });
        Reflect.deleteProperty(value, step);
        continue;
      }
      path.push(step);
      if (this.nulled.size === 0 || !this.nulled.has(path.join())) this.takePlaceholders(inner, path);
      else if (isList(value)) value[Number(step)] = null;
      else write(value, String(step), null);
      path.pop();
    }
  }

  /** An error goes with the first patch that shows its field. The last part takes those that no patch has shown. */
  private assignErrors(completed: readonly Completed[], hasNext: boolean): void {
    if (this.stages.errors.size === 0) return;
    const byPath = new Map<string, Completed[]>();
    for (const one of completed)
      if (!byPath.get(one.part.path.join())?.push(one)) byPath.set(one.part.path.join(), [one]);
    for (const held of this.stages.errors) {
      const { error, label } = held;
      const { path = [] } = error;
      const isOwn = ({ part }: Completed) => label === undefined || waitsFor(part.fragment, label);
      const shows = ({ part, data }: Completed) => follow(data, path.slice(part.path.length)).value !== undefined;
      const around = prefixesOf(path).flatMap((prefix) => byPath.get(prefix) ?? []);
      const taker = error.path ? around.filter(isOwn).find(shows) : completed.find(isOwn);
      if ((taker ?? (hasNext ? undefined : completed[0]))?.errors.push(error)) this.stages.errors.delete(held);
    }
  }

  private patchOf({ part: { id, label, path, fragment }, data, errors, faults }: Completed): Patch {
    // A client learns only from its errors why a fragment is null.
    if (fragment && !data && errors.length === 0)
      errors = faults.length > 0 ? faults : [formatted(invalidReply('A subgraph gave no data for a fragment.'))];
    const result =
      errors.length > 0
        ? { data, errors }
        : { data, ...(faults.length > 0 && { extensions: { valueCompletion: faults } }) };
    return { id, label, path: this.restored(path), ...(this.restore?.result(result) ?? result) };
  }

  private restored(path: Path): Path {
    return this.restore?.path(path) ?? path;
  }
}
