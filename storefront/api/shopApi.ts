import { createClient } from 'graphql-sse';
import { type Operation, type Options, send, ShownError } from './http.ts';

const MESSAGES: Partial<Record<string, string>> = {
  RATE_LIMITED: 'That was a lot of requests. Please wait a minute.',
  SERVICE_UNAVAILABLE: 'Part of the shop is not answering. Please try again shortly.',
  PERSISTED_QUERY_NOT_FOUND: 'The shop has been updated. Please reload this page.',
};

/** Gives the reply's data, in which a field that failed is null. Throws `ShownError` where there is no data at all. */
export async function ask<Data, Variables>(
  document: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  options?: Options,
): Promise<Data> {
  const { data, errors: [error] = [] } = await send(document, variables, options).catch(() => {
    throw new ShownError('The shop cannot be reached. Check your connection.');
  });
  if (data && (!error || Object.values(data).some((value) => value !== null))) return data;
  const code = error?.extensions?.code;
  // The error's own message is for developers.
  throw new ShownError(MESSAGES[code ?? ''] ?? 'The shop could not do that. Please try again.', code);
}

interface Watcher<Data> {
  headers?: Record<string, string>;
  next: (data: Data) => void;
  /** Each time that the stream has opened. What happened before that was missed. */
  connected?: () => void;
  failed?: () => void;
}

const MAX_PAUSE_MS = 15_000;

/** Follows a persisted subscription, and connects again when the stream is cut. Gives a function that ends it. */
export function watch<Data, Variables extends Record<string, unknown>>(
  document: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  { headers, next, connected, failed }: Watcher<Data>,
): () => void {
  const client = createClient({
    url: '/graphql',
    headers,
    retryAttempts: Infinity,
    retry: (retries) => new Promise((resolve) => setTimeout(resolve, Math.min(500 * 2 ** retries, MAX_PAUSE_MS))),
    on: { connected },
  });
  const request = { query: '', documentId: document.__meta__?.hash, variables };
  return client.subscribe<Data>(request, {
    next: ({ data }) => (data ? next(data) : failed?.()),
    error: () => failed?.(),
    complete: () => undefined,
  });
}
