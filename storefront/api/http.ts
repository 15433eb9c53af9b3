import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';

/** A failure whose message can be shown as it is. */
export class ShownError extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof ShownError ? error.message : 'Something went wrong. Please try again.';

/** A random key or id. `crypto.randomUUID` needs https. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** An operation as codegen writes it: a persisted document's hash, or else its text. */
export interface Operation<Data, Variables> extends DocumentTypeDecoration<Data, Variables> {
  __meta__?: { hash?: string };
  toString(): string;
}

interface Reply<Data> {
  /** Beside errors it may be there in part, as when availability cannot be known. */
  data?: Data | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export interface Options {
  url?: string;
  /** Such as `authorization` and `x-channel`. */
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** Runs a query or a mutation. It rejects only where no GraphQL reply came. */
export async function send<Data, Variables>(
  document: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  { url = '/graphql', headers, signal }: Options = {},
): Promise<Reply<Data>> {
  const documentId = document.__meta__?.hash;
  const response = await fetch(url, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(documentId ? { documentId, variables } : { query: document.toString(), variables }),
    signal,
  });
  if (!response.headers.get('content-type')?.includes('json')) throw new Error(`The shop answered ${response.status}.`);
  // The gateway validated the document that Data was generated from.
  // eslint-disable-next-line @typescript-eslint/consistent-type-assertions
  return (await response.json()) as Reply<Data>;
}
