import type { FastifyReply } from 'fastify';
import type { FormattedExecutionResult } from 'graphql';
import { stringifyExactJson } from '../../platform/exactNumbers.ts';
import { isRelayLabel } from '../execution/deferredFragments.ts';
import type { Part, Pending, Subsequent } from '../execution/Executor.ts';
import { EventStream, type Framing } from './EventStream.ts';

/** One draft's payloads for the parts of an answer. */
interface Format {
  first: (result: FormattedExecutionResult, pending: readonly Pending[]) => object;
  next: (part: Omit<Part, 'failure'>) => object[];
}

/** Apollo Client's `Defer20220824Handler`, urql and GraphiQL read this one. */
const DEFER_20220824: Format = {
  first: (result) => ({ ...result, hasNext: true }),
  next: ({ patches, hasNext }) => [
    { incremental: patches.length > 0 ? patches.map(({ id, ...patch }) => patch) : undefined, hasNext },
  ],
};

/** That of graphql-js 17 and Apollo Client's `GraphQL17Alpha9Handler`, which announces each fragment under an id. */
const INCREMENTAL_V0_2: Format = {
  first: (result, pending) => ({ ...result, pending, hasNext: true }),
  next({ patches, pending, hasNext }) {
    const incremental = patches.flatMap(({ label, path, ...patch }) => (patch.data ? patch : []));
    const completed = patches.map(({ id, data, errors }) => (data ? { id } : { id, errors }));
    const lists = Object.entries({ pending, incremental, completed }).filter(([, list]) => list.length > 0);
    return [{ ...Object.fromEntries(lists), hasNext }];
  },
};

/** Relay's runtime takes one fragment in each payload, and knows the last by `is_final`. */
const RELAY: Format = {
  first: DEFER_20220824.first,
  next({ patches, hasNext }) {
    const payloads: FormattedExecutionResult[] = patches.map(({ id, ...patch }) => patch);
    const last = hasNext ? undefined : (payloads.pop() ?? { data: null });
    return [
      ...payloads.map((payload) => ({ ...payload, hasNext: true })),
      ...(last ? [{ ...last, extensions: { ...last.extensions, is_final: true }, hasNext }] : []),
    ];
  },
};

/** The format, with the parameter that names it. Relay names none, and is known by its labels. */
function formatFor(accept: string, pending: readonly Pending[]): [Format, string] {
  if (/incrementalSpec="?v0\.2/i.test(accept)) return [INCREMENTAL_V0_2, '; incrementalSpec=v0.2'];
  if (!/deferSpec/i.test(accept) && isRelayLabel(pending[0]?.label)) return [RELAY, ''];
  return [DEFER_20220824, '; deferSpec=20220824'];
}

/** A client reads a part once it sees the boundary after it, so that is sent with the part. */
const multipart = (parameter: string): Framing<object> => ({
  type: `multipart/mixed; boundary="graphql"${parameter}`,
  start: '\r\n--graphql',
  heartbeat: '',
  next: (payload) =>
    `\r\ncontent-type: application/json; charset=utf-8\r\n\r\n${stringifyExactJson(payload)}\r\n--graphql`,
  end: '--\r\n',
});

/**
 * Sends an answer with deferred fragments. A client that reads nothing for `stallMs` is cut off.
 * https://github.com/graphql/graphql-over-http/blob/main/rfcs/IncrementalDelivery.md
 */
export async function sendParts(
  reply: FastifyReply,
  result: FormattedExecutionResult,
  { pending, parts }: Subsequent,
  stallMs: number,
): Promise<void> {
  const [format, parameter] = formatFor(reply.request.headers.accept ?? '', pending);
  const stream = new EventStream(reply, multipart(parameter));
  if (!stream.isOpen) return;
  stream.beatEvery(stallMs);
  const owed = new Map(pending.map((one) => [one.id, one]));
  await stream.send(format.first(result, pending));
  for await (const { failure, ...part } of parts) {
    // Each fragment must come to an end, or its part of a page would wait for ever.
    if (failure) part.patches = Array.from(owed.values(), (one) => ({ ...one, data: null, errors: [failure] }));
    for (const { id } of part.patches) owed.delete(id);
    for (const one of part.pending) owed.set(one.id, one);
    for (const payload of format.next(part)) await stream.send(payload);
  }
  stream.complete();
}
