import { digest } from '../../../platform/crypto.ts';
import { InvalidInput } from '../../../platform/errors.ts';
import type { Written } from '../../../platform/subgraph/writeBatch.ts';
import type { Clock } from '../../../platform/time.ts';
import type { SettingsTable } from './SettingsTable.ts';

const MAX_FORMER_VERSIONS = 50;

export interface Versions<T> {
  /** Left out where it has been deleted. */
  definition?: T;
  /** What it was before each recent change, the oldest first. Changes that were made together have the same moment. */
  former?: { definition?: T; until: number }[];
}

/** For how long former versions are kept. */
interface Retention {
  clock: Clock;
  ms: number;
}

interface Entry<T> extends Versions<T> {
  /** The digest of what the config last said, which tells a change to the config from an operator's. */
  configured?: string;
}

export interface DefinitionEdit<T> {
  id: string;
  /** Gives the new definition, or nothing to delete it. Throws `InvalidInput`. */
  revise: (current: T | undefined, all: ReadonlyMap<string, T>) => T | undefined;
}

/** Things that both the config and the admin API define. An operator's change stands until the config's entry changes. */
export class Definitions<T> {
  constructor(
    readonly table: SettingsTable<Entry<T>>,
    private readonly limit: number,
    private readonly retention?: Retention,
  ) {}

  /** As they are now. */
  async all(): Promise<Map<string, T>> {
    return definitionsIn(await this.table.all());
  }

  /** Each edit sees those before it, and a refused one stops no other. */
  async edit(edits: readonly DefinitionEdit<T>[]): Promise<(Written | InvalidInput)[]> {
    const { limit } = this;
    return this.change((entries) => {
      const all = definitionsIn(entries);
      return edits.map(({ id, revise }) => {
        const current = all.get(id);
        let definition;
        try {
          definition = revise(current, all);
        } catch (error) {
          if (error instanceof InvalidInput) return error;
          throw error;
        }
        if (definition && !current && all.size >= limit) {
          return new InvalidInput('input', `There may be ${limit} at most. Delete one first.`);
        }
        if (definition) all.set(id, definition);
        else all.delete(id);
        put(entries, id, { definition, configured: entries.get(id)?.configured });
        return { id, changed: JSON.stringify(definition) !== JSON.stringify(current) };
      });
    });
  }

  /** Applies what has changed in the config since it was last applied. */
  async configure(wanted: ReadonlyMap<string, T>): Promise<void> {
    const outdatedIn = (entries: Map<string, Entry<T>>) =>
      [...wanted.keys(), ...entries.keys()].filter((id) => entries.get(id)?.configured !== digestOf(wanted.get(id)));
    if (outdatedIn(await this.table.all()).length === 0) return;
    await this.change((entries) => {
      for (const id of new Set(outdatedIn(entries))) {
        const definition = wanted.get(id);
        const last = entries.get(id);
        if (definition) entries.set(id, { definition, configured: digestOf(definition) });
        // What an operator has changed is theirs, and outlasts the config's entry.
        else put(entries, id, isFromConfig(last) ? {} : { definition: last?.definition });
      }
    });
  }

  /** A server that has started on empty data has applied its config, which must not displace an operator's edit. */
  restore(texts: ReadonlyMap<string, string>): Promise<void> {
    return this.table.restore(texts, (entry) => entry.configured !== undefined && isFromConfig(entry));
  }

  private change<Result>(edit: (entries: Map<string, Entry<T>>) => Result): Promise<Result> {
    return this.table.change((entries) => {
      const before = new Map(entries);
      const result = edit(entries);
      if (this.retention) retainFormer(before, entries, this.retention);
      return result;
    });
  }
}

function retainFormer<T>(before: Map<string, Entry<T>>, entries: Map<string, Entry<T>>, { clock, ms }: Retention) {
  const now = clock();
  // Later than every earlier change, whatever the instances' clocks say.
  const until = Math.max(now, ...[...before.values()].map(({ former }) => (former?.at(-1)?.until ?? 0) + 1));
  for (const id of new Set([...before.keys(), ...entries.keys()])) {
    const { definition, former = [] } = before.get(id) ?? {};
    const entry = entries.get(id);
    const isSame = definition === entry?.definition || digestOf(definition) === digestOf(entry?.definition);
    const kept = [...former, ...(isSame ? [] : [{ definition, until }])].filter((one) => one.until > now - ms);
    put(entries, id, { ...entry, former: kept.length > 0 ? kept.slice(-MAX_FORMER_VERSIONS) : undefined });
  }
}

function definitionsIn<T>(entries: Map<string, Entry<T>>): Map<string, T> {
  return new Map([...entries].flatMap(([id, { definition }]) => (definition ? [[id, definition] as const] : [])));
}

const digestOf = (definition: unknown) => (definition ? digest(JSON.stringify(definition), 16) : undefined);

const isFromConfig = (entry?: Entry<unknown>) => digestOf(entry?.definition) === entry?.configured;

function put<T>(entries: Map<string, Entry<T>>, id: string, entry: Entry<T>): void {
  if (entry.definition || entry.configured || entry.former) entries.set(id, entry);
  else entries.delete(id);
}
