import type { GraphQLFormattedError } from 'graphql';
import { formatted } from '../../platform/errors.ts';
import { type Data, isData, isList, read, write } from '../../platform/json.ts';
import { startWorkTimer } from '../../platform/subgraph/WorkBudget.ts';
import { type Complete, CompletionState, Placeholder } from './completion.ts';
import type { DeferredFragment } from './deferredFragments.ts';
import type { Part, Patch, Path, Pending } from './Executor.ts';
import { invalidReply } from './failures.ts';
import type { Renamed } from './ReservedAliases.ts';
import type { Run, Runner } from './Run.ts';
import { type Stage, StagedRun } from './stages.ts';

/** A deferred fragment of one object, or the first part. */
interface Owed extends Pending {
  fragment?: DeferredFragment;
  source: unknown;
  complete: Complete;
}

interface Completed {
  owed: Owed;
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
  private owed: Owed[] = [];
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
      while (this.owed.length > 0) {
        const all = new Set(this.owed.map(({ fragment }) => fragment));
        const waiting = new Set([...all].filter((fragment) => fragment && this.stages.isRunning(fragment.needs)));
        if (waiting.size === all.size) {
          await this.stages.next();
          continue;
        }
        const ready = this.owed.filter(({ fragment }) => !waiting.has(fragment));
        this.owed = this.owed.filter(({ fragment }) => waiting.has(fragment));
        yield this.partOf(ready);
      }
    } catch (error) {
      yield { patches: [], pending: [], hasNext: false, failure: this.run.mask(error) };
    }
  }

  private partOf(ready: readonly Owed[]): Part {
    const elapsed = startWorkTimer();
    const known = this.owed.length;
    const completed = ready.flatMap((owed) => (this.isNulled(owed.path) ? [] : this.complete(owed)));
    const hasNext = this.owed.length > 0;
    this.assignErrors(completed, hasNext);
    const pending = this.owed.slice(known).map(({ id, label, path }) => ({ id, label, path: this.restored(path) }));
    this.run.budget?.chargeTime(elapsed());
    return { patches: completed.map((one) => this.patchOf(one)), pending, hasNext };
  }

  private isNulled(path: Path): boolean {
    return this.nulled.size > 0 && prefixesOf(path).some((prefix) => this.nulled.has(prefix));
  }

  private complete(owed: Owed): Completed {
    const shaped = owed.complete(owed.source, this.state);
    const data = isData(shaped) ? shaped : null;
    this.takePlaceholders(data, [...owed.path]);
    const faults = this.state.faults.splice(0).map((fault) => {
      if (data) this.nulled.add([...owed.path, ...fault.path.slice(0, follow(data, fault.path).steps)].join());
      return { ...fault, path: [...owed.path, ...fault.path] };
    });
    return { owed, data, errors: [], faults };
  }

  private takePlaceholders(value: unknown, path: (string | number)[]): void {
    if (!isData(value) && !isList(value)) return;
    for (const [step, inner] of isList(value) ? value.entries() : Object.entries(value)) {
      if (inner instanceof Placeholder) {
        const { fragment, source, complete } = inner;
        const id = String(++this.lastId);
        this.owed.push({ id, label: fragment.label, path: [...path], fragment, source, complete });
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
      if (!byPath.get(one.owed.path.join())?.push(one)) byPath.set(one.owed.path.join(), [one]);
    for (const held of this.stages.errors) {
      const { error, label } = held;
      const { path = [] } = error;
      const isOwn = ({ owed }: Completed) => label === undefined || waitsFor(owed.fragment, label);
      const shows = ({ owed, data }: Completed) => follow(data, path.slice(owed.path.length)).value !== undefined;
      const around = prefixesOf(path).flatMap((prefix) => byPath.get(prefix) ?? []);
      const taker = error.path ? around.filter(isOwn).find(shows) : completed.find(isOwn);
      if ((taker ?? (hasNext ? undefined : completed[0]))?.errors.push(error)) this.stages.errors.delete(held);
    }
  }

  private patchOf({ owed: { id, label, path, fragment }, data, errors, faults }: Completed): Patch {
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
