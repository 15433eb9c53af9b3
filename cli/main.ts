#!/usr/bin/env node
import { isOutOfSpace } from '../platform/disk.ts';
import { CodedError, DiskFull, messageOf, SetupError } from '../platform/errors.ts';
import { SECOND } from '../platform/time.ts';
import { tuneV8 } from './tuneV8.ts';

/** Under the 30 s that Kubernetes and systemd allow by default. */
const STOP_LIMIT = 25 * SECOND;

// Outside production, graphql-js checks for a second copy of itself at every field. So the program is loaded after this.
process.env.NODE_ENV ??= 'production';

tuneV8();

const stop = new AbortController();

/** From here on, the first SIGTERM or Ctrl-C asks for a clean stop. The second ends the process at once. */
function interruptible(): AbortSignal {
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.once(signal, () => {
      stop.abort();
      setTimeout(() => fail('it did not stop in time.'), STOP_LIMIT).unref();
    });
  }
  return stop.signal;
}

function fail(message: string): never {
  process.stderr.write(`storeweave: ${message}\n`);
  process.exit(1);
}

function explain(error: unknown): string {
  if (stop.signal.aborted) return 'stopped before it was done.';
  if (isOutOfSpace(error)) return explain(new DiskFull(error));
  if (error instanceof SetupError) return error.message;
  if (error instanceof CodedError) return error.cause ? `${error.message} (${messageOf(error.cause)})` : error.message;
  return (error instanceof Error && error.stack) || String(error);
}

// A reader that has seen enough, as `head` does, is no failure. A server whose output is on a full disk goes on.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  if (!isOutOfSpace(error)) throw error;
  process.exitCode = 1;
  process.stderr.write('storeweave: the output cannot be written, since its disk is full.\n');
});
process.stderr.on('error', () => undefined);

try {
  const { createProgram } = await import('./program.ts');
  await createProgram(process.env, interruptible).parseAsync();
} catch (error) {
  fail(explain(error));
}
