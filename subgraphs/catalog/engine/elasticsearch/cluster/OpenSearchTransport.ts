import {
  Transport,
  type TransportOptions,
  type TransportRequestOptions,
  type TransportRequestOptionsWithMeta,
  type TransportRequestParams,
  type TransportResult,
} from '@elastic/elasticsearch';
import { z } from 'zod';

const opened = z.object({ pit_id: z.string() });
const closing = z.object({ id: z.string() });

/** Lets Elastic's client talk to OpenSearch: plain JSON, no product check, and its own routes for points in time. */
export class OpenSearchTransport extends Transport {
  constructor(options: TransportOptions) {
    super({ ...options, productCheck: undefined, vendoredHeaders: undefined });
  }

  override request<T, C>(
    params: TransportRequestParams,
    options?: TransportRequestOptionsWithMeta,
  ): Promise<TransportResult<T, C>>;
  override request<T>(params: TransportRequestParams, options?: TransportRequestOptions): Promise<T>;
  override async request(params: TransportRequestParams, options?: TransportRequestOptions): Promise<unknown> {
    if (!params.path.endsWith('/_pit')) return super.request(params, options);
    const path = params.path.replace(/_pit$/, '_search/point_in_time');
    if (params.method === 'DELETE') {
      return super.request({ ...params, path, body: { pit_id: [closing.parse(params.body).id] } }, options);
    }
    const querystring = { allow_partial_pit_creation: false };
    return { id: opened.parse(await super.request({ ...params, path }, { ...options, querystring })).pit_id };
  }
}
