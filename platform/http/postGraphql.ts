import type { FormattedExecutionResult } from 'graphql';
import { type Dispatcher, request } from 'undici';
import { z } from 'zod';
import type { SubgraphRequest } from '../subgraph/Subgraph.ts';

const replySchema = z
  .object({
    data: z.record(z.string(), z.unknown()).nullish(),
    errors: z
      .array(
        z.object({
          message: z.string(),
          path: z.array(z.union([z.string(), z.number()])).optional(),
          extensions: z.record(z.string(), z.unknown()).optional(),
        }),
      )
      .optional(),
  })
  .refine(({ data, errors }) => data ?? errors, 'is no GraphQL reply');

interface Options {
  headers: Record<string, string>;
  /** 0 waits for ever. */
  timeoutMs: number;
  dispatcher?: Dispatcher;
}

/** Sent once and never again, since it may be a mutation. Throws where no GraphQL reply comes. */
export async function postGraphql(
  url: string,
  { query, variables, operationName }: SubgraphRequest,
  { headers, timeoutMs, dispatcher }: Options,
): Promise<{ status: number; result: FormattedExecutionResult }> {
  const { statusCode, body } = await request(url, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables, operationName }),
    headersTimeout: timeoutMs,
    bodyTimeout: timeoutMs,
    dispatcher,
  });
  return { status: statusCode, result: replySchema.parse(await body.json()) };
}
