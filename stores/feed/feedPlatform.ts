import { z } from 'zod';
import { SetupError } from '../../platform/errors.ts';
import type { Secrets } from '../../platform/Secrets.ts';
import { DAY } from '../../platform/time.ts';
import { definePlatform, type Reading, type SourceEntry, type StoreContext } from '../Connector.ts';
import type { ReadOptions, StoreExport } from '../files/Format.ts';
import { openExport } from '../files/openExport.ts';
import { UnknownCurrency } from '../mapping/PriceReader.ts';
import { nextPriceChange } from '../product.ts';
import { FEED, FeedFile, type FeedSettings, feedSettings } from './FeedFile.ts';

const ENTRIES_PER_PROGRESS = 500;

/** An export's entries as a connector gives them. A reader's messages quote the source, which may repeat a secret. */
export async function* exportEntries(
  open: () => Promise<StoreExport> | StoreExport,
  secrets: Secrets,
  signal: AbortSignal,
): AsyncGenerator<SourceEntry> {
  try {
    const source = await open();
    let count = 0;
    for await (const entry of source.entries) {
      signal.throwIfAborted();
      yield 'message' in entry ? { ...entry, message: secrets.hide(entry.message) } : entry;
      if (++count % ENTRIES_PER_PROGRESS === 0) yield { kind: 'progress', share: source.progress() };
    }
  } catch (error) {
    signal.throwIfAborted();
    const quotesSource = error instanceof SetupError && !(error instanceof UnknownCurrency);
    throw quotesSource ? new SetupError(secrets.hide(error.message)) : error;
  }
}

/** Bounds the harm of a server whose ETag never changes, and lets a new release's mapping reach an old file. */
const MAX_AGE = DAY;

/** Raised when an unchanged file must be read again. Revisions with none are from before sales kept their dates. */
const READING = 2;

const revisionSchema = z.object({
  reading: z.literal(READING),
  contentId: z.string(),
  etag: z.string().optional(),
  lastModified: z.string().optional(),
  /** From then on the same file may make other products, as when a sale starts. */
  expires: z.number(),
});
type Revision = z.output<typeof revisionSchema>;

/** One pass over a file at a URL or a path, unless it is as it was. */
export async function* readFeed(
  settings: FeedSettings,
  context: StoreContext,
  { now, signal, revision, defaultCurrency }: Reading,
  open: (path: string, options: ReadOptions) => Promise<StoreExport>,
): AsyncGenerator<SourceEntry> {
  const last = parseRevision(revision);
  const known = last && now < last.expires ? last : undefined;
  const feed = new FeedFile(settings, context, signal);
  try {
    const file = await feed.fetch(known ?? {});
    if (!file || file.contentId === known?.contentId) {
      yield { kind: 'unchanged' };
      return;
    }
    const { path, contentId, etag, lastModified } = file;
    const named = (expires: number): SourceEntry => {
      const next: Revision = { reading: READING, contentId, etag, lastModified, expires };
      return { kind: 'revision', revision: JSON.stringify(next), contentId };
    };
    let expires = now + MAX_AGE;
    const { currency, timeZone, secrets } = context;
    const { encoding, maxSizeMb } = settings;
    const options = {
      currency,
      defaultCurrency: await defaultCurrency?.(),
      timeZone,
      encoding,
      maxSizeMb,
      now,
      signal,
      name: FEED,
    };
    // The next sale is known only once every product has been read, so a second entry replaces this one.
    yield named(now);
    for await (const entry of exportEntries(() => open(path, options), secrets, signal)) {
      if (entry.kind === 'product')
        expires = Math.min(expires, nextPriceChange(entry.product.variants, now) ?? expires);
      yield entry;
    }
    if (await feed.hasChanged()) yield { kind: 'incomplete', message: `${FEED} was written to while it was read.` };
    yield named(expires);
  } finally {
    await feed.remove();
  }
}

function parseRevision(text: string | undefined): Revision | undefined {
  try {
    return revisionSchema.parse(JSON.parse(text ?? ''));
  } catch {
    // None, or one of another layout: either way the file is read.
    return undefined;
  }
}

/** A file at a URL or a path, in any format that `storeweave import` reads. */
export const feedPlatform = definePlatform('feed', feedSettings, (settings, context) => ({
  // Whether it holds stock, collections or languages depends on the file, and may change with it.
  capabilities: ['CHANGE_DETECTION'],
  read: (reading) => readFeed(settings, context, reading, openExport),
}));
