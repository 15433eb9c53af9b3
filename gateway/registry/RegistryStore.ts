import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { NewerFormat, SetupError } from '../../platform/errors.ts';
import type { Space, State, Write } from '../../platform/state/State.ts';
import type { BackupSource } from '../../platform/subgraph/Subgraph.ts';
import { compositionSchema } from '../composition/Composition.ts';

const FORMAT = 1;

/** One step in a subgraph's history. A removal has no `url` and no `sdl`. */
const versionSchema = z.object({
  name: z.string(),
  version: z.int(),
  action: z.enum(['PUBLISH', 'ROLLBACK', 'REMOVE']),
  createdAt: z.number(),
  url: z.string().optional(),
  sdl: z.string().optional(),
  restores: z.int().optional(),
  note: z.string().optional(),
  keyId: z.string().optional(),
  /** For a shipped subgraph whose SDL contains all of the package's: the digest of the package's SDL at the time. */
  extendsPackage: z.string().optional(),
});
export type Version = z.output<typeof versionSchema>;

const registrationSchema = z.object({
  consumer: z.string(),
  release: z.string(),
  target: z.string(),
  /** Of its documents, which are stored apart. */
  digest: z.string(),
  documentCount: z.int(),
  registeredAt: z.number(),
});
export type Registration = z.output<typeof registrationSchema>;

const documentsSchema = z.record(z.string(), z.string());

const headSchema = z.object({
  format: z.literal(FORMAT),
  /** Random, so unlike `sequence` it never repeats after a wipe or a restore. */
  revision: z.string(),
  sequence: z.int(),
  /** The newest version of each subgraph that has any. */
  subgraphs: z.array(versionSchema),
  contracts: z.array(registrationSchema),
  /** Composed at the last publish. Gateways need not compose it again, and fall back to it when composing fails. */
  composition: compositionSchema.optional(),
});

/** The registry at one moment, without its history. */
export const contentsSchema = headSchema.extend({ documents: z.record(z.string(), documentsSchema) });
export type Contents = z.output<typeof contentsSchema>;

export const EMPTY: Contents = {
  format: FORMAT,
  revision: '',
  sequence: 0,
  subgraphs: [],
  contracts: [],
  documents: {},
};

/** Throws a `SetupError` for what a newer Storeweave wrote. */
export function checkFormat<Stored>(what: string, stored: Stored): Stored {
  const format = z.object({ format: z.number() }).safeParse(stored).data?.format ?? FORMAT;
  if (format <= FORMAT) return stored;
  throw new NewerFormat(what, format, FORMAT);
}

export const addressesIn = ({ subgraphs }: Contents): Map<string, string> =>
  new Map(subgraphs.flatMap(({ name, url }) => (url === undefined ? [] : [[name, url] as const])));

export const KEPT_VERSIONS = 100;
const CHANGES = 'registry.changes';

/** The registry's layout in the state. Every write replaces the head, on condition that no other came between. */
export class RegistryStore {
  readonly space: Space;

  constructor(private readonly state: State) {
    this.space = state.space('registry');
  }

  /** Nothing where the registry has never been written to, or was wiped. What `known` holds is not read again. */
  async read(known?: Contents): Promise<Contents | undefined> {
    if (known && (await this.space.get('revision')) === known.revision) return known;
    const text = await this.space.get('head');
    if (text === null) return undefined;
    const head = headSchema.parse(checkFormat<unknown>('The schema registry', JSON.parse(text)));
    const documents: Contents['documents'] = {};
    for (const { digest } of head.contracts) {
      const found = known?.documents[digest] ?? (await this.documents(digest));
      if (found) documents[digest] = found;
      else if ((await this.space.get('revision')) !== head.revision) return this.read(known);
    }
    return { ...head, documents };
  }

  /** The newest first. */
  async history(newest: Version): Promise<Version[]> {
    const earlier = Array.from(
      { length: Math.min(newest.version, KEPT_VERSIONS) - 1 },
      (_, i) => newest.version - i - 1,
    );
    const texts = earlier.length > 0 ? await this.space.fields(`history:${newest.name}`, earlier.map(String)) : [];
    return [newest, ...texts.flatMap((text) => (text === null ? [] : versionSchema.parse(JSON.parse(text))))];
  }

  /** Gives what is now stored, or nothing where `stored` is out of date. `versions` go into the history. */
  async write(stored: Contents | undefined, next: Contents, versions: readonly Version[]) {
    const { documents: all, ...head } = { ...next, revision: randomUUID(), sequence: next.sequence + 1 };
    const documents = Object.fromEntries(head.contracts.map(({ digest }) => [digest, all[digest] ?? {}]));
    const before = stored?.documents ?? {};
    const writes: Write[] = [
      { op: 'set', key: 'revision', value: head.revision },
      { op: 'set', key: 'head', value: JSON.stringify(head) },
      ...versions.map(historyWrite),
    ];
    for (const digest of new Set([...Object.keys(before), ...Object.keys(documents)])) {
      const key = `documents:${digest}`;
      if (!documents[digest]) writes.push({ op: 'delete', key });
      else if (!before[digest]) writes.push({ op: 'set', key, value: JSON.stringify(documents[digest]) });
    }
    if (!(await this.space.commit(writes, [{ key: 'revision', value: stored?.revision ?? null }]))) return undefined;
    await this.announce();
    return { ...head, documents };
  }

  /** Asks the instances that hold this sequence, or a later one, to refill a wiped registry from their copy. */
  async askForCopy(sequence: number, ttlMs: number): Promise<void> {
    await this.space.commit([{ op: 'set', key: 'wanted', value: String(sequence), ttlMs }]);
    await this.announce();
  }

  /** Stores the copy only after `askForCopy`. Unasked, it would block a restore, which needs an empty registry. */
  async offerCopy(copy: Contents): Promise<Contents | undefined> {
    const wanted = await this.space.get('wanted');
    return wanted !== null && copy.sequence >= Number(wanted) ? this.write(undefined, copy, copy.subgraphs) : undefined;
  }

  onChange(listener: () => void): Promise<void> {
    return this.state.subscribe(CHANGES, listener);
  }

  /** A failure is harmless, since watchers also poll. */
  private async announce(): Promise<void> {
    await this.state.publish(CHANGES, '').catch(() => undefined);
  }

  private async documents(digest: string) {
    const text = await this.space.get(`documents:${digest}`);
    return text === null ? undefined : documentsSchema.parse(JSON.parse(text));
  }
}

function historyWrite(entry: Version): Write {
  const fields = [
    [String(entry.version), JSON.stringify(entry)],
    [String(entry.version - KEPT_VERSIONS), null],
  ] as const;
  return { op: 'setFields', key: `history:${entry.name}`, fields };
}

/** The registry in a backup: its contents, and then each version of its history. An unused one has no entries. */
export function registryBackup(registryStore: RegistryStore): BackupSource {
  return {
    subgraph: { name: 'registry' },
    async ready() {
      await registryStore.read();
    },
    async *backup() {
      const contents = await registryStore.read();
      if (!contents) return;
      yield asJson(contents);
      for (const newest of contents.subgraphs) yield* (await registryStore.history(newest)).map(asJson);
    },
    isEmpty: async () => (await registryStore.read()) === undefined,
    async checkBackup(entries) {
      await readEntries(entries);
    },
    async restore(entries) {
      const { contents, versions } = await readEntries(entries);
      if (contents && !(await registryStore.write(undefined, contents, versions)))
        throw new SetupError('Something was published during the restore, so the registry was left as it is.');
    },
  };
}

const asJson = (value: object) => z.json().parse(JSON.parse(JSON.stringify(value)));

async function readEntries(entries: AsyncIterable<unknown>) {
  const all = [];
  for await (const entry of entries) all.push(entry);
  const [first, ...rest] = all;
  const contents = contentsSchema.optional().safeParse(checkFormat('The registry backup', first));
  const versions = z.array(versionSchema).safeParse(rest);
  if (contents.success && versions.success) return { contents: contents.data, versions: versions.data };
  throw new SetupError('The registry backup is damaged.');
}
