import { digest } from '../../platform/digest.ts';
import { parseStored } from '../../platform/Json.ts';
import type { Space, State } from '../../platform/state/State.ts';
import { withLock } from '../../platform/state/withLock.ts';
import { DAY } from '../../platform/time.ts';

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
}

interface Attempt {
  request: string;
  /** Missing while it runs, and for good if its process died. */
  answer?: Answer;
}

/** Makes a request that is sent again with the same key take effect once, on whichever instance. Keys last a day. */
export class Idempotency {
  private readonly space: Space;

  constructor(state: State) {
    this.space = state.space('gateway.idempotency');
  }

  /** A repeat that comes while the first still runs waits for it. */
  once(givenKey: string, body: unknown, run: () => Promise<Answer>): Promise<Answer> {
    const [key, request] = [digest(givenKey, 32), digest(JSON.stringify(body ?? null), 32)];
    const keep = (attempt: Attempt) =>
      this.space.commit([{ op: 'set', key, value: JSON.stringify(attempt), ttlMs: DAY }]);
    return withLock(this.space, key, async () => {
      const stored = await this.space.get(key);
      if (stored !== null) return repeat(parseStored<Attempt>(stored), request);
      await keep({ request });
      const answer = await run();
      // It has taken effect, so the client gets its answer even if that cannot be kept.
      await keep({ request, answer }).catch(() => false);
      return answer;
    });
  }
}

function repeat(first: Attempt, request: string): Answer {
  if (first.request !== request)
    return refusal(422, 'IDEMPOTENCY_KEY_REUSED', 'This Idempotency-Key was used for another request.');
  if (first.answer) return { ...first.answer, headers: { ...first.answer.headers, 'idempotent-replayed': 'true' } };
  return refusal(
    409,
    'OUTCOME_UNKNOWN',
    'The first request with this Idempotency-Key was cut off. Check whether it took effect, and use a new key to send it again.',
  );
}

function refusal(status: number, code: string, message: string): Answer {
  const body = JSON.stringify({ errors: [{ message, extensions: { code } }] });
  return { status, headers: { 'content-type': 'application/json; charset=utf-8' }, body };
}
