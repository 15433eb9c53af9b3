import { type FormattedExecutionResult, getOperationAST, Kind, valueFromASTUntyped } from 'graphql';
import type { Limits } from '../../platform/config/gatewayConfig.ts';
import { deriveKey, digest } from '../../platform/crypto.ts';
import { HttpError } from '../../platform/errors.ts';
import { parseExactJson, stringifyExactJson } from '../../platform/exactNumbers.ts';
import { isData, jsonLength, parseStored } from '../../platform/json.ts';
import { jose } from '../../platform/loadPackage.ts';
import type { Platform } from '../../platform/Platform.ts';
import { Quota } from '../../platform/records/Quota.ts';
import { StorageQuota } from '../../platform/records/CappedTable.ts';
import type { Space } from '../../platform/state/State.ts';
import { withLock } from '../../platform/state/withLock.ts';
import type { Caller } from '../../platform/subgraph/Subgraph.ts';
import { type Clock, DAY } from '../../platform/time.ts';
import type { Variables } from '../documents/ast.ts';
import type { Analysis } from '../documents/Documents.ts';

/** In characters. A full cart with all its fields is well under this. */
const MAX_ANSWER = 256_000;
/** The characters that the quota's own row for an answer takes. */
const ANSWER_OVERHEAD = 400;
/** Of `limits.idempotencyCharacters`. */
const CLIENTS_SHARE = 1 / 4;
/** A client's first keys of the day come from a reserve, which those who use more cannot empty. */
const RESERVED_KEYS = 100;

/** With neither `sealedResult` nor `answered`, it is still running, or its process has died. */
interface Attempt {
  request: string;
  /** A JWE, since it may hold a new key or token. */
  sealedResult?: string;
  /** It ran to its end, and there was no room for its answer. */
  answered?: true;
}

interface KeyedRequest {
  key: unknown;
  /** The admin key or the shopper. Each has keys of its own. */
  principal: string;
  caller: Caller;
  operation: Analysis;
  variables: Variables;
}

interface Outcome {
  result: FormattedExecutionResult;
  replayed: boolean;
}

const fingerprint = (value: unknown) => digest(JSON.stringify(value), 32);
const reused = () => new HttpError(422, 'IDEMPOTENCY_KEY_REUSED', 'This Idempotency-Key was used for another request.');

/**
 * Makes a mutation that is sent again with the same key take effect once, on whichever instance. A key is remembered for
 * a day, so shoppers may use only so many. Its answer is kept for as long as there is room.
 */
export class Idempotency {
  private readonly space: Space;
  private readonly clock: Clock;
  private readonly sealingKey: Uint8Array;
  private readonly keys: KeyQuota;
  private readonly answers: StorageQuota;

  constructor({ state, secret, clock, config }: Pick<Platform, 'state' | 'secret' | 'clock' | 'config'>) {
    const size = config.limits.idempotencyCharacters;
    this.space = state.space('gateway.idempotency');
    this.clock = clock;
    this.sealingKey = deriveKey(secret, 'idempotent results');
    this.keys = new KeyQuota(this.space, clock, config.limits);
    this.answers = new StorageQuota(this.space, clock, {
      name: 'answers',
      total: { rows: Infinity, size },
      perClient: { rows: Infinity, size: size * CLIENTS_SHARE },
      lifetimeMs: DAY,
      evict: (id, expiresAt) => this.dropAnswer(id, expiresAt),
    });
  }

  /** A repeat waits for a first that still runs. Throws `HttpError`. */
  async once(keyed: KeyedRequest, run: () => Promise<FormattedExecutionResult>): Promise<Outcome> {
    const { key, principal, caller, operation, variables } = keyed;
    const id = fingerprint([caller.role, principal, caller.channel?.id, key]);
    const request = fingerprint([operation.text, operation.name, variables]);
    if (bringsItsOwnKey(operation, variables)) {
      await this.refuseReuse(id, request, caller);
      return { result: await run(), replayed: false };
    }
    return withLock(this.space, id, async () => {
      const first = await this.read(id);
      if (first) return { result: await this.repeat(first, request), replayed: true };
      const wait = await this.keys.take(caller);
      if (wait !== undefined) {
        const message = `There is no room for another Idempotency-Key, so nothing was run. Try again in ${wait} s.`;
        throw new HttpError(429, 'RATE_LIMITED', message, { 'retry-after': wait });
      }
      await this.write(id, { request });
      const result = await run();
      // It has taken effect, so the client gets its answer even if that cannot be kept.
      await this.keepAnswer(id, request, result, caller).catch(() => undefined);
      return { result, replayed: false };
    });
  }

  /** Such a mutation takes effect once without the key, so it runs even where there is no room for that. */
  private async refuseReuse(id: string, request: string, caller: Caller): Promise<void> {
    if (!(await this.read(id)) && (await this.keys.take(caller)) === undefined) {
      const value = JSON.stringify({ request } satisfies Attempt);
      if (await this.space.commit([{ op: 'set', key: id, value, ttlMs: DAY }], [{ key: id, value: null }])) return;
    }
    if (((await this.read(id))?.request ?? request) !== request) throw reused();
  }

  private async keepAnswer(id: string, request: string, result: object, { role, client }: Caller): Promise<void> {
    const isShopper = role === 'shopper';
    const sealedResult = isShopper && jsonLength(result, MAX_ANSWER) > MAX_ANSWER ? undefined : await this.seal(result);
    await this.write(id, sealedResult ? { request, sealedResult } : { request, answered: true });
    // After the write, so that an eviction cannot come before it.
    if (sealedResult && isShopper && !(await this.answers.reserve(id, client, sealedResult.length + ANSWER_OVERHEAD)))
      await this.write(id, { request, answered: true });
  }

  private async dropAnswer(id: string, expiresAt: number): Promise<void> {
    const attempt = await this.read(id);
    if (attempt) await this.write(id, { request: attempt.request, answered: true }, expiresAt - this.clock());
  }

  private async repeat(first: Attempt, request: string): Promise<FormattedExecutionResult> {
    if (first.request !== request) throw reused();
    const { compactDecrypt } = await jose.get();
    const opened = await compactDecrypt(first.sealedResult ?? '', this.sealingKey).catch(() => undefined);
    const answer = opened && parseExactJson(Buffer.from(opened.plaintext).toString());
    if (isData(answer)) return answer;
    if (first.answered ?? first.sealedResult)
      throw new HttpError(
        409,
        'ANSWER_NOT_KEPT',
        'The first request with this Idempotency-Key ran to its end, and its answer is no longer kept. Use a query to read the outcome.',
      );
    throw new HttpError(
      409,
      'OUTCOME_UNKNOWN',
      'The first request with this Idempotency-Key was cut off. Check whether it took effect, and use a new key to send it again.',
    );
  }

  private async seal(result: object): Promise<string> {
    const { CompactEncrypt } = await jose.get();
    return new CompactEncrypt(Buffer.from(stringifyExactJson(result)))
      .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
      .encrypt(this.sealingKey);
  }

  private async read(id: string): Promise<Attempt | undefined> {
    const stored = await this.space.get(id);
    return stored === null ? undefined : parseStored<Attempt>(stored);
  }

  private write(id: string, attempt: Attempt, ttlMs = DAY): Promise<boolean> {
    return this.space.commit([{ op: 'set', key: id, value: JSON.stringify(attempt), ttlMs }]);
  }
}

/** The keys that shoppers may use in a day. None can be evicted, since its mutation could then run twice. */
class KeyQuota {
  private readonly quotas: Record<'client' | 'shared' | 'clientReserve' | 'reserve', Quota>;

  constructor(space: Space, clock: Clock, { idempotencyKeys, idempotencyKeysPerClient }: Limits) {
    const daily = (name: string, limit: number) => new Quota(space, clock, { name, limit, windowMs: DAY });
    const reserve = Math.floor(idempotencyKeys / 2);
    this.quotas = {
      client: daily('client', idempotencyKeysPerClient),
      shared: daily('shared', idempotencyKeys - reserve),
      clientReserve: daily('client-reserve', Math.min(RESERVED_KEYS, Math.ceil(reserve / RESERVED_KEYS))),
      reserve: daily('reserve', reserve),
    };
  }

  /** Gives the seconds to wait where there is no room. */
  async take({ role, client }: Caller): Promise<number | undefined> {
    if (role !== 'shopper') return undefined;
    const { quotas } = this;
    const wait = await quotas.client.take(client);
    if (wait !== undefined) return wait;
    const reserveWait = (await quotas.clientReserve.take(client)) ?? (await quotas.reserve.take('all'));
    return reserveWait === undefined ? undefined : quotas.shared.take('all');
  }
}

/** These record their own progress, so a repeat finishes what a crash cut short. A stored answer could not. */
const DURABLE = ['checkout', 'refundOrder'];

/** Whether all that a mutation does is made idempotent by its `idempotencyKey` arguments. */
function bringsItsOwnKey({ document, name }: Analysis, variables: Variables): boolean {
  const operation = getOperationAST(document, name);
  if (!operation) return false;
  return operation.selectionSet.selections.every((selection) => {
    if (selection.kind !== Kind.FIELD) return false;
    const key = selection.arguments?.find((argument) => argument.name.value === 'idempotencyKey');
    const isKeyed = key !== undefined && valueFromASTUntyped(key.value, variables) != null;
    return selection.name.value === '__typename' || (DURABLE.includes(selection.name.value) && isKeyed);
  });
}
