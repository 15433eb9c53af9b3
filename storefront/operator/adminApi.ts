import { type Operation, send, ShownError } from '../api/http.ts';

type Permission = 'READ' | 'CATALOG' | 'AVAILABILITY' | 'ORDERS' | 'SCHEMA';

/** What a key may do, as /admin/key says. The API enforces it: the page only leaves out what would be refused. */
export interface Grant {
  permissions: string[];
  storeIds?: string[];
  merchantIds?: string[];
  subgraphs?: string[];
}

export const may = (grant: Grant, permission: Permission, subgraph?: string): boolean =>
  grant.permissions.includes(permission) && (!subgraph || (grant.subgraphs?.includes(subgraph) ?? true));

export const reachesAll = ({ storeIds, merchantIds }: Grant): boolean => !storeIds && !merchantIds;

export const reachesAnyStore = (grant: Grant): boolean => reachesAll(grant) || grant.storeIds !== undefined;

export const reachesStore = (grant: Grant, id: string): boolean =>
  reachesAll(grant) || (grant.storeIds?.includes(id) ?? false);

export const reachesMerchant = (grant: Grant, id: string): boolean =>
  reachesStore(grant, id.replace(/:.*/s, '')) || (grant.merchantIds?.includes(id) ?? false);

const UNREACHABLE = 'The server cannot be reached. Check your connection.';

interface Failures {
  errors?: { message: string; extensions?: { code?: string } }[];
}

/** The admin API, asked with one key. `onRefused` hears when that is wrong, or has been revoked. */
export class AdminApi {
  constructor(
    private readonly key: string,
    private readonly onRefused?: () => void,
  ) {}

  /** A field that failed beside others is null. */
  async ask<Data, Variables>(document: Operation<Data, Variables>, variables: NoInfer<Variables>): Promise<Data> {
    const { data, errors } = await send(document, variables, { url: '/admin/graphql', headers: this.headers() }).catch(
      unreachable,
    );
    if (data && (!errors || Object.values(data).some((value) => value !== null))) return data;
    throw this.failure({ errors });
  }

  /** Throws where an entry of the batch was refused. */
  async write<Variables>(
    document: Operation<{ results: Result[] }, Variables>,
    variables: NoInfer<Variables>,
  ): Promise<void> {
    for (const result of (await this.ask(document, variables)).results) succeeded(result);
  }

  grant(): Promise<Grant> {
    return this.route('/admin/key');
  }

  /** A route that answers with JSON. With a body it is a POST. */
  async route<Answer>(url: string, body?: Blob): Promise<Answer> {
    const headers = { ...this.headers(), ...(body && { 'content-type': 'application/octet-stream' }) };
    const response = await fetch(url, { method: body ? 'POST' : 'GET', headers, body }).catch(unreachable);
    const errors = [{ message: `The server answered ${response.status}.` }];
    // The route is this same server's.
    // eslint-disable-next-line @typescript-eslint/consistent-type-assertions
    const answer = (await response.json().catch(() => Promise.reject(this.failure({ errors })))) as Answer & Failures;
    if (!response.ok) throw this.failure(answer);
    return answer;
  }

  private headers() {
    // A header cannot hold it, and fetch would fail as it does with no connection.
    if (/[^ -\xff]/.test(this.key)) throw this.refusal();
    return { 'x-admin-api-key': this.key };
  }

  private failure({ errors: [error] = [] }: Failures): ShownError {
    const code = error?.extensions?.code;
    return code === 'UNAUTHENTICATED'
      ? this.refusal()
      : new ShownError(error?.message ?? 'The server gave no answer.', code);
  }

  private refusal(): ShownError {
    this.onRefused?.();
    return new ShownError('That key is not valid.');
  }
}

function unreachable(): never {
  throw new ShownError(UNREACHABLE);
}

interface Result {
  __typename: string;
  message?: string;
}

const isSuccess = <Member extends Result>(result: Member): result is Exclude<Member, { message: string }> =>
  result.message === undefined;

/** The member of a result union that is no error. An error is thrown. */
export function succeeded<Member extends Result>(result: Member): Exclude<Member, { message: string }> {
  if (isSuccess(result)) return result;
  throw new ShownError(result.message ?? '', result.__typename);
}

/** Every page of a list. */
export async function readAll<Node>(
  page: (after?: string) => Promise<{ nodes: Node[]; nextCursor?: string | null }>,
  after?: string,
): Promise<Node[]> {
  const { nodes, nextCursor } = await page(after);
  return nextCursor ? [...nodes, ...(await readAll(page, nextCursor))] : nodes;
}
