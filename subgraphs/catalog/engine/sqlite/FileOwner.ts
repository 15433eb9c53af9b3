import { giveWay } from '../../../../platform/async/giveWay.ts';
import { TaskThread } from '../../../../platform/async/TaskThread.ts';
import { DiskFull, Unavailable } from '../../../../platform/errors.ts';
import type { Database } from '../../../../platform/sqlite.ts';
import type { Clock } from '../../../../platform/time.ts';
import type { SearchDocument } from '../../model/SearchDocument.ts';
import { isSpellable } from '../../model/spelling.ts';
import { sortKeyOf } from '../matching.ts';
import type { Change, Kind, SearchEngine } from '../SearchEngine.ts';
import { DocumentWriter, type StoredChange, type StoredDocument, type WriteTask } from './DocumentWriter.ts';
import { postingsOf } from './postings.ts';
import { priceRowsOf } from './priceOrderings.ts';
import { orderingOf } from './Ranges.ts';
import type { Leaser } from './Snapshots.ts';
import type { WriterMessage, WriterReply, WriterSettings } from './writerThread.ts';

/** What only the process that owns the file can do. */
export type Owner = Pick<SearchEngine, 'write' | 'putEntries' | 'sweep'> & Leaser;

/** A transaction ends at this many changes, or characters of records and text. */
const TRANSACTION = { changes: 2000, characters: 2_000_000 };

/** Writes in a thread, so that no shopper waits for a transaction or a checkpoint. */
export class FileOwner implements Owner {
  private readonly writer: TaskThread<WriterMessage> | DocumentWriter;
  private readonly tasks = { begun: 0, ended: 0 };
  private isClosed = false;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    replacedFloor: number,
  ) {
    this.writer = database.isExclusive
      ? new DocumentWriter(database, replacedFloor)
      : new TaskThread({
          entry: 'subgraphs/catalog/engine/sqlite/writerThread.js',
          workerData: { path: database.name, replacedFloor } satisfies WriterSettings,
          // Searches renew their lease every minute.
          idleMs: Infinity,
          failure: (cause) => new Unavailable('The search engine', cause),
        });
  }

  get writes(): number | undefined {
    const { begun, ended } = this.tasks;
    return begun === ended ? ended : undefined;
  }

  /** The next transaction is prepared while the thread writes one. */
  async write(changes: Iterable<Change>): Promise<void> {
    let writing: Promise<unknown> | undefined;
    try {
      for await (const task of transactionsOf(changes)) {
        await writing;
        (writing = this.run(task)).catch(() => undefined);
      }
    } finally {
      await writing;
    }
    await this.database.persist();
  }

  async putEntries(kind: string, entries: readonly (readonly [string, string])[]): Promise<void> {
    await this.run({ op: 'putEntries', kind, entries });
    await this.database.persist();
  }

  async keep(snapshot: string): Promise<void> {
    await this.run({ op: 'keep', version: Number(snapshot) });
  }

  async sweep(signal?: AbortSignal): Promise<void> {
    while (!this.isClosed && !signal?.aborted && (await this.run({ op: 'tidy' }))) await giveWay();
  }

  async close(): Promise<void> {
    const { writer, isClosed } = this;
    this.isClosed = true;
    if (isClosed || writer instanceof DocumentWriter) return;
    if (this.tasks.begun > 0) await writer.run({ task: { op: 'close' }, now: this.clock() });
    await writer.close();
  }

  private async run(task: WriteTask): Promise<boolean> {
    const { writer, tasks } = this;
    if (this.isClosed) throw new Unavailable('The search engine', new Error('It has been closed.'));
    tasks.begun++;
    try {
      if (writer instanceof DocumentWriter) return writer.run(task, this.clock());
      const reply = await writer.run<WriterReply>({ task, now: this.clock() });
      if ('hasMore' in reply) return reply.hasMore;
      throw reply.isDiskFull ? new DiskFull(reply.error) : reply.error;
    } finally {
      tasks.ended++;
    }
  }
}

async function* transactionsOf(all: Iterable<Change>): AsyncGenerator<WriteTask> {
  const changes: StoredChange[] = [];
  const words = new Set<string>();
  let characters = 0;
  function add({ kind = 'product', id, record, document }: Change): void {
    const stored = document && storedDocumentOf(kind, document);
    for (const word of document?.words ?? []) words.add(word);
    characters += (record?.length ?? 0) + (stored?.postings.reduce((sum, { length }) => sum + length, 0) ?? 0);
    changes.push({ kind, id, record, document: stored });
  }
  function drain(): WriteTask {
    const spellable = [...words].filter(isSpellable);
    words.clear();
    characters = 0;
    return { op: 'write', changes: changes.splice(0), words: JSON.stringify(spellable) };
  }
  for (const change of all) {
    add(change);
    if (changes.length === TRANSACTION.changes || characters >= TRANSACTION.characters) yield drain();
    const pause = giveWay();
    if (pause) await pause;
  }
  if (changes.length > 0) yield drain();
}

function storedDocumentOf(kind: Kind, document: SearchDocument): StoredDocument {
  const { number, merchantNumber, facetValues, variants, place, rangeKeys = {} } = document;
  const keys: Record<string, string | number> = {};
  for (const [name, key] of Object.entries(document.sortKeys)) keys[sortKeyOf(kind, name)] = key;
  for (const [name, key] of Object.entries(rangeKeys)) keys[orderingOf(name)] = key;
  const offers = { facetValues, variants };
  return {
    number,
    merchantNumber,
    sortKeys: JSON.stringify(keys),
    offers: JSON.stringify(offers),
    place,
    prices: priceRowsOf(offers),
    postings: postingsOf(kind, document),
  };
}
