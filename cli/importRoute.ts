import type { FastifyInstance } from 'fastify';
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { z } from 'zod';
import type { Callers } from '../gateway/callers/Callers.ts';
import { withStatus } from '../gateway/http/statuses.ts';
import { requirePermission, requireStore } from '../platform/access/permissions.ts';
import { HttpError, InvalidInput, SetupError } from '../platform/errors.ts';
import { isTimeZone, parseInput, storeId, TIME_ZONE_RULE } from '../platform/input.ts';
import { currencyCode } from '../platform/money.ts';
import type { Subgraph } from '../platform/subgraph/Subgraph.ts';
import type { Clock } from '../platform/time.ts';
import { sampleOf } from '../stores/product.ts';
import { importFile } from './importFile.ts';

const UPLOADS = { bytes: 256 * 2 ** 20, atOnce: 4, samples: 10, listed: 100 };

const flag = z.stringbool({ error: 'must be true or false' }).optional();
/** Strict, since passing over a misspelt dryRun would run the real thing. */
const uploadOptions = z.strictObject({
  storeId,
  dryRun: flag,
  allowRemoval: flag,
  currency: currencyCode.optional(),
  encoding: z.string().max(50).optional(),
  timeZone: z.string().refine(isTimeZone, TIME_ZONE_RULE).optional(),
});

interface Parts {
  callers: Callers;
  catalog: Subgraph;
  clock: Clock;
}

/** POST /admin/import: `storeweave import` of the request's body, with no more rights than its key has. */
export function importRoute(server: FastifyInstance, { callers, catalog, clock }: Parts): void {
  const closing = new AbortController();
  let running = 0;

  server.addHook('preClose', (done) => {
    closing.abort(new HttpError(503, 'SERVICE_UNAVAILABLE', 'The server is stopping. Send the file again.'));
    done();
  });
  void server.register((scope, _, done) => {
    // The body stays unread until the key and the options have been checked.
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', (__, ___, parsed) => parsed(null));

    scope.post('/admin/import', (request) =>
      withStatus(async () => {
        const { caller } = await callers.operator(request);
        const options = parseInput(uploadOptions, request.query, 'url');
        requirePermission(caller, 'CATALOG');
        requireStore(caller, options.storeId);
        if (Number(request.headers['content-length']) > UPLOADS.bytes) throw tooLarge();
        if (running >= UPLOADS.atOnce)
          throw new HttpError(429, 'RATE_LIMITED', 'Too many files are being read. Try again shortly.', {
            'retry-after': 10,
          });
        const asCaller: Subgraph = { name: catalog.name, execute: (operation) => catalog.execute(operation, caller) };
        running++;
        try {
          return await withFile(request.raw, (path) =>
            reportOn(asCaller, path, { ...options, now: clock(), signal: closing.signal }),
          );
        } finally {
          running--;
        }
      }),
    );
    done();
  });
}

const tooLarge = () =>
  new HttpError(
    413,
    'BODY_TOO_LARGE',
    `An upload may be ${UPLOADS.bytes / 2 ** 20} MB at most. Zip the file, or use storeweave import.`,
  );

/** The readers go through a file several times, so it is saved first. */
async function withFile<T>(body: Readable, work: (path: string) => Promise<T>): Promise<T> {
  async function* limited(): AsyncGenerator<Buffer> {
    // Destroying the request would leave no way to answer it.
    const chunks: AsyncIterable<Buffer> = body.iterator({ destroyOnReturn: false });
    let size = 0;
    for await (const chunk of chunks) {
      if ((size += chunk.length) > UPLOADS.bytes) throw tooLarge();
      yield chunk;
    }
  }
  const folder = await mkdtemp(join(tmpdir(), 'storeweave-upload-'));
  try {
    const path = join(folder, 'upload');
    await pipeline(limited, createWriteStream(path));
    return await work(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function firstOf<Item>(limit: number) {
  const items: Item[] = [];
  const add = (item: Item) => {
    if (items.length < limit) items.push(item);
  };
  return { items, add };
}

/** The readers' messages name the command's flags, which here are the upload's options. */
const withoutFlags = (message: string) => message.replace(/--(currency|encoding|time-zone)\b/g, "the upload's $1");

async function reportOn(catalog: Subgraph, path: string, options: Omit<Parameters<typeof importFile>[2], 'report'>) {
  const samples = firstOf<object>(UPLOADS.samples);
  const problems = firstOf<{ line: number; reason: string }>(UPLOADS.listed);
  const warnings = firstOf<string>(UPLOADS.listed);
  const removals = firstOf<string>(UPLOADS.listed);
  const { storeId, format, noun, error, ...counts } = await importFile(catalog, path, {
    ...options,
    name: 'The file',
    report: {
      read: (item) => samples.add('variants' in item ? sampleOf(item) : { name: item.name }),
      problem: (line, reason) => problems.add({ line, reason: withoutFlags(reason) }),
      warning: (message) => warnings.add(withoutFlags(message)),
      wouldRemove: removals.add,
    },
  }).catch((cause: unknown) => {
    throw cause instanceof SetupError ? new InvalidInput('body', withoutFlags(cause.message)) : cause;
  });
  const lists = {
    samples: samples.items,
    problems: problems.items,
    warnings: warnings.items,
    removals: removals.items,
  };
  return { storeId, dryRun: options.dryRun ?? false, format, noun, error, counts, ...lists };
}
