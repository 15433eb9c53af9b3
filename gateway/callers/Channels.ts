import { LRUCache } from 'lru-cache';
import Negotiator from 'negotiator';
import type { IncomingHttpHeaders } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import { waitAtMost } from '../../platform/async/timeouts.ts';
import { CodedError, Unavailable } from '../../platform/errors.ts';
import { languageCode } from '../../platform/input.ts';
import type { Platform } from '../../platform/Platform.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import {
  type Caller,
  type Channel,
  CHANNELS_CHANGED,
  DEFAULT_CHANNEL,
  type Subgraph,
} from '../../platform/subgraph/Subgraph.ts';
import { isWithin, SECOND } from '../../platform/time.ts';
import { ListChannelsDocument } from '../generated/catalog.ts';

const MAX_LANGUAGES = 8;
const MAX_HEADER_LENGTH = 500;

/** Vendure writes pt_BR, and a header may use any case. */
function asTag(text: string): string | undefined {
  return languageCode.safeParse(text.replaceAll('_', '-').replace(/^[^-]+/, (base) => base.toLowerCase())).data;
}

// Browsers send few different headers.
const accepted = new LRUCache<string, string[]>({
  max: 1000,
  memoMethod: (header) =>
    new Negotiator({ headers: { 'accept-language': header } })
      .languages()
      .flatMap((language) => asTag(language) ?? [])
      .slice(0, MAX_LANGUAGES),
});

/** The client's languages, the best first. The parameter wins over the header, and only a bad parameter is an error. */
function languagesOf(parameter: string | undefined, header: string | undefined): string[] {
  if (!parameter) return header ? accepted.memo(header.slice(0, MAX_HEADER_LENGTH)) : [];
  const tag = asTag(parameter);
  if (tag) return [tag];
  throw new CodedError('INVALID_LANGUAGE', 'languageCode must be a language tag, such as de or zh-Hans.');
}

/** Bounds how long a change that was not announced, as while Redis is down, stays unseen. */
const TTL = 5 * SECOND;
/** However many unknown names come, they have the list read no more often than this. */
const UNKNOWN_TTL = SECOND;
/** How long a catalog that hangs holds requests up, where there is a list to go on with. */
const MAX_WAIT = SECOND;

interface Watcher {
  channel: Channel;
  onChange: () => void;
}

interface Reading {
  startedAt: number;
  isOver: boolean;
  /** Never rejects. */
  awaited: Promise<unknown>;
}

/** Works out which channel and languages a request is for. A request that names no channel asks the catalog nothing. */
export class Channels {
  private known?: { byId: Map<string, Channel>; serial: number };
  private reading?: Reading;
  private serial = 0;
  private failure?: unknown;
  private readonly watchers = new Set<Watcher>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly catalog: Subgraph,
    private readonly platform: Pick<Platform, 'state' | 'clock' | 'logger'>,
  ) {}

  async start(): Promise<void> {
    await this.platform.state.subscribe(CHANNELS_CHANGED, () => {
      this.reading = undefined;
      this.refreshWatched();
    });
  }

  /** For what outlasts a request. Calls back once when the channel has changed or is gone. Gives a function that stops watching. */
  watch(channel: Channel, onChange: () => void): () => void {
    const watcher = { channel, onChange };
    this.watchers.add(watcher);
    this.timer ??= setInterval(() => this.refreshWatched(), SECOND).unref();
    // It may have changed since the request was let in.
    this.notifyChanged([watcher]);
    return () => this.watchers.delete(watcher);
  }

  /** Throws a `CodedError`: UNKNOWN_CHANNEL, INVALID_LANGUAGE, or SERVICE_UNAVAILABLE before any list has been read. */
  async viewOf(request: {
    headers: IncomingHttpHeaders;
    query?: unknown;
  }): Promise<Pick<Caller, 'channel' | 'languages'>> {
    const { headers, query } = request;
    const languages = languagesOf(textAt(query, 'languageCode'), headers['accept-language']);
    const id = textAt(headers, 'x-channel') ?? textAt(headers, 'vendure-token') ?? textAt(query, 'vendure-token');
    return {
      ...(id !== undefined && id !== DEFAULT_CHANNEL && { channel: await this.find(id) }),
      ...(languages.length > 0 && { languages }),
    };
  }

  private async find(id: string): Promise<Channel> {
    await this.refresh(this.known?.byId.has(id) ? TTL : UNKNOWN_TTL);
    if (!this.known) throw new Unavailable('The catalog', this.failure);
    const channel = this.known.byId.get(id);
    if (channel) return channel;
    throw new CodedError('UNKNOWN_CHANNEL', `There is no channel ${JSON.stringify(id.slice(0, 64))}.`);
  }

  private refreshWatched(): void {
    if (this.watchers.size > 0) void this.refresh(TTL);
    else {
      clearInterval(this.timer);
      this.timer = undefined;
    }
  }

  private notifyChanged(watchers: Iterable<Watcher>): void {
    for (const watcher of watchers) {
      if (isDeepStrictEqual(this.known?.byId.get(watcher.channel.id), watcher.channel)) continue;
      this.watchers.delete(watcher);
      watcher.onChange();
    }
  }

  private refresh(maxAge: number): Promise<unknown> {
    const now = this.platform.clock();
    if (this.reading && (!this.reading.isOver || isWithin(this.reading.startedAt, maxAge, now)))
      return this.reading.awaited;
    const read = this.read().finally(() => (reading.isOver = true));
    const reading: Reading = { startedAt: now, isOver: false, awaited: this.known ? waitAtMost(MAX_WAIT, read) : read };
    return (this.reading = reading).awaited;
  }

  private async read(): Promise<void> {
    const serial = ++this.serial;
    try {
      const { allChannels } = await askPeer(this.catalog, ListChannelsDocument, {});
      // An answer from before a change may come after one from since.
      if (this.known && this.known.serial > serial) return;
      const channels = allChannels.map(({ currency, ...rest }) => {
        const channel = { ...rest, currency: currency ?? undefined };
        const before = this.known?.byId.get(rest.id);
        // The same object spares each of thousands of watchers a comparison.
        return before && isDeepStrictEqual(before, channel) ? before : channel;
      });
      this.known = { serial, byId: new Map(channels.map((channel) => [channel.id, channel])) };
      this.notifyChanged(this.watchers);
    } catch (err) {
      this.failure = err;
      this.platform.logger.warn({ err }, 'The channels could not be read');
    }
  }
}

/** One that is given twice is joined, as a header would be, and so names nothing. */
function textAt(source: unknown, name: string): string | undefined {
  const value: unknown = typeof source === 'object' && source !== null ? Reflect.get(source, name) : undefined;
  return (Array.isArray(value) ? value.join(', ') : typeof value === 'string' && value) || undefined;
}
