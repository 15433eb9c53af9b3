import { parentPort, workerData } from 'node:worker_threads';
import { DiskFull } from '../../../../platform/errors.ts';
import { Database } from '../../../../platform/sqlite.ts';
import { DocumentWriter, type WriteTask } from './DocumentWriter.ts';

export interface WriterSettings {
  path: string;
  replacedFloor: number;
}

export interface WriterMessage {
  task: WriteTask | { op: 'close' };
  now: number;
}

export type WriterReply = { hasMore: boolean } | { error: unknown; isDiskFull: boolean };

const CACHE_MEGABYTES = 16;
/** A checkpoint copies each page once, however often the log holds it, and an import writes the same pages many times. */
const LOG_PAGES = 8000;

// eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- `FileOwner` passes them.
const { path, replacedFloor }: WriterSettings = workerData;
let open: ReturnType<typeof connect> | undefined;

function connect() {
  const database = new Database(path).configure(CACHE_MEGABYTES, LOG_PAGES);
  return { database, writer: new DocumentWriter(database, replacedFloor) };
}

function answer({ task, now }: WriterMessage): WriterReply {
  try {
    if (task.op !== 'close') return { hasMore: (open ??= connect()).writer.run(task, now) };
    open?.database.close();
    return { hasMore: false };
  } catch (error) {
    return { error, isDiskFull: error instanceof DiskFull };
  }
}

parentPort?.on('message', (message: WriterMessage) => parentPort?.postMessage(answer(message)));
