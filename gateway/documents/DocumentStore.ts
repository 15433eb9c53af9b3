import { LRUCache } from 'lru-cache';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import type { Config } from '../../platform/config/configSchema.ts';
import { digest } from '../../platform/crypto.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import type { Platform } from '../../platform/Platform.ts';
import { StorageQuota } from '../../platform/records/CappedTable.ts';
import type { Space } from '../../platform/state/State.ts';
import { DAY } from '../../platform/time.ts';
import { Rejection } from '../guards/Rejection.ts';

const SHA256 = /^(?:sha256:)?([0-9a-f]{64})$/i;

/** Nothing for an id that is no SHA-256. */
const hashIn = (documentId = ''): string | undefined => SHA256.exec(documentId)?.[1]?.toLowerCase();

/** False for an id that claims another text's hash. */
export const idMatchesText = (id: string, text: string): boolean => [undefined, digest(text, 64)].includes(hashIn(id));

const manifest = z.record(z.string(), z.string());

/** Texts by id, from the persisted-documents.json files that graphql-codegen's client preset writes. */
export function readManifests(files: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const file of files) {
    for (const [id, text] of Object.entries(read(file))) {
      if ((texts.get(id) ?? text) !== text)
        throw new SetupError(`${file} gives the id ${id} to another document than an earlier manifest does.`);
      texts.set(id, text);
    }
  }
  return texts;
}

function read(file: string): Record<string, string> {
  let content: unknown;
  try {
    content = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new SetupError(`The documents in ${file} cannot be read: ${messageOf(cause)}`, { cause });
  }
  const { data } = manifest.safeParse(content);
  if (!data) throw new SetupError(`${file} must hold one object, with the text of each document by its id.`);
  return data;
}

const CACHED_CHARACTERS = 4_000_000;
/** What a stored text costs besides its characters. */
const OVERHEAD = 500;
/** So that one client cannot use up the room of all. */
const CLIENTS_SHARE = 1 / 16;

type Storage = Pick<Platform, 'state' | 'clock'>;

const keyOf = (hash: string) => `text:${hash}`;

/** Automatic persisted queries: texts by their SHA-256, for every instance. To lose one costs a client one round trip. */
export class PersistedQueries {
  readonly counts = { hits: 0, misses: 0 };
  private readonly space: Space;
  private readonly quota: StorageQuota;
  private readonly cache = new LRUCache<string, string>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (text) => text.length + OVERHEAD,
  });

  constructor({ state, clock }: Storage, characters: number) {
    this.space = state.space('gateway.persisted');
    this.quota = new StorageQuota(this.space, clock, {
      name: 'texts',
      total: { rows: Infinity, size: characters },
      perClient: { rows: Infinity, size: characters * CLIENTS_SHARE },
      lifetimeMs: DAY,
      evict: (hash) => this.space.commit([{ op: 'delete', key: keyOf(hash) }], [], 'volatile'),
    });
  }

  async find(hash: string): Promise<string | undefined> {
    let text = this.cache.get(hash);
    if (text === undefined) {
      text = (await this.space.get(keyOf(hash)).catch(() => null)) ?? undefined;
      this.cache.set(hash, text);
    }
    this.counts[text === undefined ? 'misses' : 'hits']++;
    return text;
  }

  /** While the state is down, only this instance has the text. */
  async keep(hash: string, text: string, client: string): Promise<void> {
    if (this.cache.has(hash)) return;
    this.cache.set(hash, text);
    await this.share(hash, text, client).catch(() => undefined);
  }

  private async share(hash: string, text: string, client: string): Promise<void> {
    if (await this.quota.reserve(hash, client, text.length + OVERHEAD))
      await this.space.commit([{ op: 'set', key: keyOf(hash), value: text, ttlMs: DAY }], [], 'volatile');
  }
}

/** How a request says which document it means: by its text, by an id, or by both. */
export interface Reference {
  query?: string;
  documentId?: string;
}

/** The documents that may be asked for by id: trusted ones from manifests and contracts, and those that clients have persisted. */
export class DocumentStore {
  readonly persisted?: PersistedQueries;
  private readonly configured: ReadonlyMap<string, string>;
  private trusted: ReadonlyMap<string, string>;
  /** Set where nothing else may run. */
  private allowed?: ReadonlySet<string>;

  /** `ownFiles` are the manifests of the pages that this gateway serves, and `ownTexts` what its tools and routes send. */
  constructor(
    config: Pick<Config, 'trustedDocuments' | 'persistedQueries' | 'limits'>,
    storage: Storage,
    ownFiles: readonly string[] = [],
    private readonly ownTexts: readonly string[] = [],
  ) {
    const { files = [], only = false } = config.trustedDocuments ?? {};
    this.trusted = this.configured = readManifests([...files, ...ownFiles]);
    if (only) this.allowed = new Set([...this.trusted.values(), ...ownTexts]);
    else if (config.persistedQueries) this.persisted = new PersistedQueries(storage, config.limits.persistedCharacters);
  }

  /** Trusts these beside the config's, in place of those of the last call. An id that claims another text's hash is left out. */
  trust(documents: readonly (readonly [id: string, text: string])[]): void {
    const honest = documents.filter(([id, text]) => idMatchesText(id, text));
    this.trusted = new Map([...honest, ...this.configured]);
    this.allowed &&= new Set([...documents.map(([, text]) => text), ...this.configured.values(), ...this.ownTexts]);
  }

  /** Throws `Rejection`. */
  async textOf({ query, documentId }: Reference): Promise<string> {
    const trusted = documentId === undefined ? undefined : this.trusted.get(documentId);
    if (trusted !== undefined) return trusted;
    if (this.allowed && !this.allowed.has(query ?? ''))
      throw new Rejection('UNTRUSTED_DOCUMENT', 'Only trusted documents are run here, and this is not one of them.');
    if (query !== undefined) return query;
    // Clients know these two by their messages.
    if (!this.persisted) throw new Rejection('PERSISTED_QUERY_NOT_SUPPORTED', 'PersistedQueryNotSupported');
    const hash = hashIn(documentId);
    const text = hash && (await this.persisted.find(hash));
    if (!text) throw new Rejection('PERSISTED_QUERY_NOT_FOUND', 'PersistedQueryNotFound');
    return text;
  }

  /** For a text that came with an id and has passed the guards. Throws `Rejection`. */
  async persist(query: string, documentId: string, client: string): Promise<void> {
    if (!this.persisted || this.trusted.has(documentId)) return;
    const hash = digest(query, 64);
    if (hashIn(documentId) !== hash)
      throw new Rejection('PERSISTED_QUERY_HASH_MISMATCH', 'The hash is not the SHA-256 of the query.');
    await this.persisted.keep(hash, query, client);
  }
}
