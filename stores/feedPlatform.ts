import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { CodedError, SetupError } from '../platform/errors.ts';
import type { Secrets } from '../platform/Secrets.ts';
import { DAY } from '../platform/time.ts';
import { definePlatform, type Reading, type SourceEntry, type StoreContext } from './Connector.ts';
import type { ReadOptions, StoreExport } from './files/Format.ts';
import { openExport } from './files/openExport.ts';
import { contentIdOf, isEncoding, whyUnreadable } from './files/TextFile.ts';
import { overMaxSize } from './files/unpack.ts';
import { textOf } from './mapping/json.ts';
import { UnknownCurrency } from './mapping/PriceReader.ts';
import { nextPriceChange } from './product.ts';
import { addressSettings, resolveAddress } from './settings.ts';

/** The settings that say where a file is. An object of them must pass `checkPlace`. */
export const feedShape = {
  ...addressSettings,
  path: z.string().min(1).optional().describe('A file on the server, in the place of `url`.'),
  encoding: z
    .string()
    .refine(isEncoding, 'must be the name of a text encoding, such as windows-1250')
    .optional()
    .describe('Of a file that is not UTF-8. Unless set, it is detected.'),
  minKbPerSecond: z.number().positive().default(10).describe('A download that is slower on average is given up.'),
  maxSizeMb: z.number().positive().default(2048).describe('Of a file, packed and unpacked.'),
};

type FeedSettings = z.output<z.ZodObject<typeof feedShape>>;

export function checkPlace(settings: FeedSettings, context: z.RefinementCtx): void {
  if ((settings.url === undefined) === (settings.path === undefined))
    context.addIssue({ code: 'custom', path: ['url'], message: 'give either `url` or `path`' });
  for (const key of ['headers', 'query'] as const)
    if (settings.path !== undefined && settings[key])
      context.addIssue({ code: 'custom', path: [key], message: 'goes with `url`, and not with `path`' });
}

const feedSettings = z.strictObject(feedShape).superRefine(checkPlace);

/** Stands for the file in messages. Its address may be a secret, and a temporary path means nothing. */
const FEED = 'The feed';

/** What a server gave to tell whether its file has changed. */
interface Validators {
  etag?: string;
  lastModified?: string;
}

/** Makes a feed a plain file on this machine, for one pass. */
class FeedFile {
  private folder?: string;
  private stamp?: string;

  constructor(
    private readonly settings: FeedSettings,
    private readonly context: StoreContext,
    private readonly signal: AbortSignal,
  ) {}

  /** Nothing, where the server says that it is as it was. */
  async fetch(known: Validators): Promise<(Validators & { path: string; contentId: string }) | undefined> {
    try {
      const { path } = this.settings;
      this.stamp = await this.currentStamp();
      const fetched = path === undefined ? await this.download(known) : { path };
      if (!fetched) return undefined;
      const plain = await this.unpack(fetched.path);
      return { ...fetched, path: plain, contentId: await contentIdOf(plain, this.signal) };
    } catch (error) {
      this.signal.throwIfAborted();
      if (error instanceof CodedError) throw error;
      if (textOf(error, 'code').startsWith('Z_'))
        throw new SetupError(`${FEED} is a gzip file that is cut off or damaged.`);
      throw textOf(error, 'syscall') ? new SetupError(`${FEED} ${whyUnreadable(error)}`) : error;
    }
  }

  /** A file at a path is read where it lies, and whoever writes it may not have been done. */
  async hasChanged(): Promise<boolean> {
    return this.stamp !== (await this.currentStamp().catch(() => 'gone'));
  }

  async remove(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true });
  }

  private async currentStamp(): Promise<string | undefined> {
    if (this.settings.path === undefined) return undefined;
    const { size, mtimeMs } = await stat(this.settings.path);
    return `${size} ${mtimeMs}`;
  }

  private download({ etag, lastModified }: Validators) {
    const { url, headers } = resolveAddress({ ...this.settings, url: this.settings.url ?? '' }, this.context.secrets);
    if (etag) headers['if-none-match'] = etag;
    if (lastModified) headers['if-modified-since'] = lastModified;
    // A large feed may take hours, and the store's `sync.maxMinutes` ends the pass.
    const limits = { minBytesPerSecond: this.settings.minKbPerSecond * 1024, deadlineMs: Infinity };
    const accept = etag || lastModified ? [304] : [];
    return this.context.remote.send({ url, headers, accept, signal: this.signal }, async (reply) => {
      if (reply.status === 304) return undefined;
      const path = await this.save('download', reply.chunks(Infinity, limits));
      return { path, etag: reply.header('etag'), lastModified: reply.header('last-modified') };
    });
  }

  private async unpack(path: string): Promise<string> {
    const facts = await stat(path);
    // Opening a pipe would wait for ever.
    if (!facts.isFile()) throw new SetupError(`${FEED} is ${facts.isDirectory() ? 'a folder' : 'not a regular file'}.`);
    this.checkSize(facts.size);
    const start = await buffer(createReadStream(path, { end: 1 }));
    if (start.toString('hex') !== '1f8b') return path;
    const gunzip = createGunzip();
    const [plain] = await Promise.all([
      this.save('unpacked', gunzip),
      // Its failure reaches `save` as well.
      pipeline(createReadStream(path), gunzip).catch(() => undefined),
    ]);
    return plain;
  }

  private async save(name: string, chunks: AsyncIterable<Uint8Array>): Promise<string> {
    const checkSize = this.checkSize.bind(this);
    async function* withinLimit() {
      let size = 0;
      for await (const chunk of chunks) {
        checkSize((size += chunk.length));
        yield chunk;
      }
    }
    try {
      const path = join((this.folder ??= await mkdtemp(join(tmpdir(), 'storeweave-feed-'))), name);
      await pipeline(withinLimit, createWriteStream(path), { signal: this.signal });
      return path;
    } catch (error) {
      if (!/^(mkdtemp|open|write)$/.test(textOf(error, 'syscall'))) throw error;
      throw new SetupError(
        `${FEED} cannot be written to the temporary folder (${textOf(error, 'code')}). Check TMPDIR.`,
      );
    }
  }

  private checkSize(bytes: number): void {
    const { maxSizeMb } = this.settings;
    if (bytes > maxSizeMb * 2 ** 20) throw new SetupError(`${FEED} ${overMaxSize(maxSizeMb)}`);
  }
}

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
