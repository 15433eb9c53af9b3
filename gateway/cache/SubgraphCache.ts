import type { GraphQLFormattedError } from 'graphql';
import { LRUCache } from 'lru-cache';
import { withTimeout } from '../../platform/async/timeouts.ts';
import { settingsOf } from '../../platform/config/subgraphConfig.ts';
import { digest } from '../../platform/crypto.ts';
import { parseExactJson, stringifyExactJson } from '../../platform/exactNumbers.ts';
import { isData, isList } from '../../platform/json.ts';
import type { Platform } from '../../platform/Platform.ts';
import { type CacheHint, type StatedHint, strictest } from '../../platform/subgraph/cacheHints.ts';
import { significantHeaders } from '../../platform/subgraph/remote/Deduplicator.ts';
import type { Caller, Subgraph, SubgraphRequest, SubgraphResult } from '../../platform/subgraph/Subgraph.ts';
import { isWithin, SECOND } from '../../platform/time.ts';
import type { Annotations } from '../supergraph.ts';
import { AnswerStore, MAX_CACHE_LIFETIME, type StoredAnswer } from './AnswerStore.ts';
import { type DeclaredHints, hintFor } from './declaredHints.ts';
import { Labels, type Purge } from './Labels.ts';
import { PurgeLog } from './PurgeLog.ts';
import { type Selected, selectedBy } from './selections.ts';

/** It is part of every key, so that an answer in another format is never read. */
const CACHE_FORMAT = 1;
/** A state that takes longer is left alone for the pause, and the subgraphs are asked. */
const STATE_TIMEOUT = { waitMs: SECOND, pauseMs: 5 * SECOND };
const KNOWN_QUERY_CHARACTERS = 2_000_000;

/** What is known of one query to one subgraph, whatever its variables. */
interface Fetch {
  subgraph: Subgraph;
  id: string;
  selected: Selected[];
  declared: ReturnType<typeof hintFor>;
  /** Unknown before its first answer. While it is false, the cache is not looked into. */
  isCacheable?: boolean;
}

/** The starts of the keys under which a caller's answers stand. */
interface Scopes {
  /** For all who have the same channel, languages, scopes and forwarded headers. */
  common: string;
  /** Missing where nothing tells the caller from the next one. */
  own?: string;
  /** Whether even the common answers are one person's, and so are kept out of the state. */
  isPersonal: boolean;
}

/** Keeps what subgraphs mark as cacheable: each entity apart, and each query for root fields whole. */
export class SubgraphCache {
  readonly counts = { hits: 0, misses: 0 };
  /** Of the subgraphs that have been wrapped. */
  readonly names = new Set<string>();
  private readonly answers: AnswerStore;
  private readonly purges: PurgeLog;
  private readonly version: string;
  private readonly labels: Labels;
  private failedAt = -Infinity;

  constructor(
    supergraphSdl: string,
    private readonly annotations: Annotations,
    private readonly platform: Pick<Platform, 'config' | 'state' | 'clock' | 'logger'>,
  ) {
    const space = platform.state.space('gateway.cache');
    this.answers = new AnswerStore(space, platform.config.limits.cachedCharacters);
    this.purges = new PurgeLog(space);
    this.version = digest(`${CACHE_FORMAT} ${supergraphSdl}`, 32);
    this.labels = new Labels(annotations);
  }

  /** The cache stands between the executor and a subgraph, so guards and plugins have had their say before it. */
  wrap(subgraph: Subgraph, hints: DeclaredHints): Subgraph {
    const { name } = subgraph;
    const { url, cache: isOn = true } = settingsOf(this.platform.config, name);
    const source = digest(JSON.stringify([this.version, name, url, hints]), 32);
    const fetches = new LRUCache<string, Fetch>({
      maxSize: KNOWN_QUERY_CHARACTERS,
      sizeCalculation: (_, query) => query.length,
    });
    const learn = (query: string): Fetch => {
      const { schema } = this.annotations;
      const selected = selectedBy(query, schema);
      // Without its name, so that operations which select the same share their answers.
      const id = digest(source + query.replace(/^query\s*\w*/, ''), 32);
      const fetch = { subgraph, id, selected, declared: hintFor(selected, hints, schema) };
      fetches.set(query, fetch);
      return fetch;
    };
    this.names.add(name);
    return {
      name,
      subscribe: subgraph.subscribe?.bind(subgraph),
      execute: (request, caller) => {
        if (!request.mayBeCached) return subgraph.execute(request, caller);
        const fetch = fetches.get(request.query) ?? learn(request.query);
        return isOn && fetch.isCacheable !== false ? this.answer(fetch, request, caller) : ask(fetch, request, caller);
      },
    };
  }

  /** Once it has resolved, no instance gives what was purged. Throws `InvalidInput` and `Unavailable`. */
  async purge(subgraphs: readonly string[], purge: Purge): Promise<void> {
    const labels = [...new Set(this.labels.ofPurge(purge))];
    await this.purges.purge(subgraphs.flatMap((name) => labels.map((label) => `${name} ${label}`)));
  }

  private async answer(fetch: Fetch, request: SubgraphRequest, caller: Caller): Promise<SubgraphResult> {
    const { representations, ...variables } = request.variables ?? {};
    const entities = isList(representations) ? representations.filter(isData) : undefined;
    const scopes = scopesOf(fetch.id + stringifyExactJson(variables), request, caller);
    const ids = entities?.map(stringifyExactJson) ?? [''];
    const looked = await this.lookUp(scopes, ids);
    if (!looked) return ask(fetch, request, caller);

    const { stamp, found } = looked;
    const missing = ids.flatMap((_, index) => (found[index] ? [] : index));
    const now = this.platform.clock();
    const hints: StatedHint[] = found.flatMap((answer) => (answer ? aged(answer, now) : []));
    const values = found.map((answer) => (answer ? parseExactJson(answer.text) : null));
    this.counts.hits += hints.length;
    this.counts.misses += missing.length;
    if (hints.length > 0) fetch.isCacheable = true;

    let errors;
    if (missing.length > 0) {
      const wanted = entities && missing.map((index) => entities[index]);
      const result = await ask(fetch, this.afterPurges(request, wanted), caller);
      const { data, cacheHint: hint } = result;
      const fetched = entities ? data?._entities : [data];
      const isWhole = isList(fetched) && fetched.length === missing.length;
      if (hint && isWhole) {
        const common = this.labels.ofFetch(fetch.selected, variables, hint.tags);
        const answers = missing.map((index, at): [string, StoredAnswer] => {
          const own = entities?.[index] ? this.labels.ofEntity(entities[index]) : [];
          const labels = [...new Set([...common, ...own])].map((label) => `${fetch.subgraph.name} ${label}`);
          return [ids[index] ?? '', { text: stringifyExactJson(fetched[at]), hint, fetchedAt: now, stamp, labels }];
        });
        this.keep(answers, scopes, isPrivate(hint, caller));
      }
      if (hints.length === 0) return result;
      // The executor reports a reply of the wrong shape.
      if (data && !isWhole) return { errors: result.errors, data: {} };
      if (isWhole) missing.forEach((index, at) => (values[index] = fetched[at]));
      errors = result.errors?.map((error) => renumbered(error, missing));
      hints.push(hint);
    }
    const [root] = values;
    const data = entities ? { _entities: values } : isData(root) ? root : null;
    return { data, errors, cacheHint: hints.reduce(strictest) };
  }

  /** Nothing while the state is down, since a purge could then have been missed. */
  private async lookUp({ common, own, isPersonal }: Scopes, ids: readonly string[]) {
    const { clock, logger } = this.platform;
    if (isWithin(this.failedAt, STATE_TIMEOUT.pauseMs, clock())) return undefined;
    const isGood = (answer: StoredAnswer) => isFresh(answer, clock()) && this.purges.holds(answer);
    const at = (key: string) => [this.answers.memory.get(key)].find((answer) => answer && isGood(answer));
    const find = (id: string) => (own === undefined ? undefined : at(own + id)) ?? at(common + id);
    const look = async () => {
      const stamp = await this.purges.catchUp();
      const found = ids.map(find);
      const keys = isPersonal ? [] : ids.flatMap((id, index) => (found[index] ? [] : common + id));
      if (keys.length === 0) return { stamp, found };
      await this.answers.load(keys, isGood);
      return { stamp, found: ids.map((id, index) => found[index] ?? find(id)) };
    };
    try {
      return await withTimeout(STATE_TIMEOUT.waitMs, look());
    } catch (err) {
      if (!isWithin(this.failedAt, STATE_TIMEOUT.pauseMs, clock())) logger.warn({ err }, 'the cache cannot be read');
      this.failedAt = clock();
      return undefined;
    }
  }

  /** It must not share the answer of an identical fetch that began before a purge. */
  private afterPurges(request: SubgraphRequest, representations?: unknown[]): SubgraphRequest {
    const { changedAt } = this.purges;
    return {
      ...request,
      variables: representations ? { ...request.variables, representations } : request.variables,
      notBefore: Math.max(request.notBefore ?? 0, changedAt),
      changedAt: Math.max(request.changedAt ?? 0, changedAt),
    };
  }

  private keep(answers: [id: string, StoredAnswer][], scopes: Scopes, asPrivate: boolean): void {
    const scope = asPrivate ? scopes.own : scopes.common;
    if (scope === undefined) return;
    const now = this.platform.clock();
    const kept = new Map(answers.flatMap(([id, answer]) => (isFresh(answer, now) ? [[scope + id, answer]] : [])));
    for (const [key, answer] of kept) this.answers.memory.set(key, answer);
    // Where this fails, the other instances fetch for themselves.
    if (!asPrivate && !scopes.isPersonal) void this.answers.share(kept).catch(() => undefined);
  }
}

/** Calls the subgraph, and gives its answer the strictest of what its header and its directives say. */
async function ask(fetch: Fetch, request: SubgraphRequest, caller: Caller): Promise<SubgraphResult> {
  const result = await fetch.subgraph.execute(request, caller);
  const { cacheHint: said, errors } = result;
  const { hint: declared, isPrivate: isDeclaredPrivate } = fetch.declared;
  if (errors?.length) return { ...result, cacheHint: null };
  const given = said === undefined ? declared : said;
  if (!given) {
    fetch.isCacheable ??= false;
    return result;
  }
  fetch.isCacheable = true;
  const cacheHint = { ...given, ...strictest(given, declared) };
  if (isDeclaredPrivate) cacheHint.scope = 'private';
  return { ...result, cacheHint };
}

/** By a header's name. Vendure's token only names a channel. */
const isCredential = (name: string) => /auth|cookie|jwt|key|secret|session|(?<!^vendure-)token/.test(name);

/** Every field of the caller counts unless it is named here, and so does every header that the subgraph gets. */
function scopesOf(fetch: string, request: SubgraphRequest, caller: Caller): Scopes {
  const { requestId, address, client, shopper, sessionId, ...view } = caller;
  const headers = significantHeaders(request);
  const common = digest(JSON.stringify([view, shopper?.scopes, headers]) + fetch, 32);
  const isPersonal = headers.some(([name]) => isCredential(name));
  const owner = shopper ? [shopper.id, sessionId] : isPersonal && [client];
  return { common, own: owner ? `${common} ${JSON.stringify(owner)}` : undefined, isPersonal };
}

const isPrivate = ({ scope }: CacheHint, { shopper }: Caller) =>
  scope === 'private' || (scope === undefined && shopper !== undefined);

function isFresh({ hint, fetchedAt }: StoredAnswer, now: number): boolean {
  const seconds = hint.scope === 'private' ? hint.maxAge : hint.sharedMaxAge;
  return isWithin(fetchedAt, Math.min(seconds * SECOND, MAX_CACHE_LIFETIME), now);
}

/** What is left of an answer's lifetimes. */
function aged({ hint: { maxAge, sharedMaxAge, scope }, fetchedAt }: StoredAnswer, now: number): CacheHint {
  const left = (seconds: number) => Math.max(seconds - Math.ceil((now - fetchedAt) / SECOND), 0);
  return { maxAge: left(maxAge), sharedMaxAge: left(sharedMaxAge), scope };
}

/** An error names an entity by its place among those that were fetched. */
function renumbered(error: GraphQLFormattedError, places: readonly number[]): GraphQLFormattedError {
  const [field = '', index, ...rest] = error.path ?? [];
  return typeof index === 'number' ? { ...error, path: [field, places[index] ?? -1, ...rest] } : error;
}
