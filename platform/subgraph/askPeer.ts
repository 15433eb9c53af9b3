import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { type DocumentNode, getOperationAST, OperationTypeNode, print } from 'graphql';
import { errorOf } from '../errors.ts';
import type { Caller, Subgraph } from './Subgraph.ts';
import type { WorkBudget } from './WorkBudget.ts';

const WORK_PER_CALL = 200;

const printed = new WeakMap<DocumentNode, string>();

/** A generated document's text, printed once. */
export function queryOf(document: DocumentNode): string {
  const query = printed.get(document) ?? print(document);
  printed.set(document, query);
  return query;
}

/**
 * Sends a typed operation to a subgraph. Any error in the answer is thrown, with its code. A query whose size a shopper
 * decides is given the request's budget. A mutation is not, so that it is never stopped halfway.
 */
export function askPeer<Result, Variables extends Record<string, unknown>>(
  peer: Subgraph,
  document: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  requestId = 'internal',
  budget?: WorkBudget,
): Promise<Result> {
  return askAs({ role: 'peer', requestId, client: 'peer' }, peer, document, variables, budget);
}

/** As `askPeer`, with no more rights than the caller has. */
export async function askAs<Result, Variables extends Record<string, unknown>>(
  caller: Caller,
  peer: Subgraph,
  document: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
  budget?: WorkBudget,
): Promise<Result> {
  if (budget) await budget.pace(WORK_PER_CALL);
  const readOnly = getOperationAST(document)?.operation === OperationTypeNode.QUERY;
  const request = { query: queryOf(document), variables, readOnly, budget };
  const { data, errors: [error] = [] } = await peer.execute(request, caller);
  if (error) throw errorOf(error);
  // The peer validated the document that Result was generated from.
  // eslint-disable-next-line @typescript-eslint/consistent-type-assertions
  return data as Result;
}
