import { type Answer, type Handler, refusal } from './proxy.ts';

const COMPATIBLE = /^application\/vnd\.elasticsearch\+(json|x-ndjson); compatible-with=8/;
const badRequest = (reason: string) => refusal(400, 'illegal_argument_exception', reason);

/**
 * Makes OpenSearch look like Elasticsearch where the specification (elastic/elasticsearch-specification) has them
 * differ, and refuses what only OpenSearch takes. It checks the dialect: it is no Elasticsearch.
 */
export function elasticsearchStandIn(version: string): Handler {
  const answer: Handler = async (request, forward) => {
    const { method, path, query, headers } = request;
    if (path === '/') {
      return {
        status: 200,
        body: { version: { number: version, build_flavor: 'default' }, tagline: 'You Know, for Search' },
      };
    }
    if (!COMPATIBLE.test(headers.accept ?? '') || (request.body && !COMPATIBLE.test(headers['content-type'] ?? ''))) {
      return refusal(400, 'media_type_header_exception', 'Accept and Content-Type must both ask for version 8');
    }
    if (path.includes('point_in_time')) return badRequest(`no handler found for uri [${path}]`);
    if (request.body.includes('"value_type"')) return badRequest('[terms] query does not support multiple fields');

    if (method === 'DELETE' && path === '/_pit') {
      const body = JSON.stringify({ pit_id: [fromOwnId(JSON.parse(request.body).id)] });
      const { status } = await forward({ ...request, path: '/_search/point_in_time', body });
      return { status, body: { succeeded: true, num_freed: 1 } };
    }
    if (method === 'POST' && path.endsWith('/_pit')) {
      // Before 8.16 there is no parameter for partial results, and no `_shards` in the answer.
      if ([...query.keys()].join() !== 'keep_alive') return badRequest(`unrecognized parameter among [${query}]`);
      const opened = await forward({ ...request, path: path.replace('_pit', '_search/point_in_time') });
      return opened.status === 200 ? { status: 200, body: { id: toOwnId(opened.body.pit_id) } } : opened;
    }
    if (!path.endsWith('/_search')) return forward(request);

    const search = JSON.parse(request.body);
    if (!search.pit) return forward(request);
    if (path !== '/_search') return badRequest('[indices] cannot be used with point in time');
    const body = JSON.stringify({ ...search, pit: { ...search.pit, id: fromOwnId(search.pit.id) } });
    const found = await forward({ ...request, body });
    if (found.status !== 200) return found;
    // The id may change with every answer, and a first page's sort values end in a 64-bit `_shard_doc`.
    found.body.pit_id = toOwnId(found.body.pit_id);
    if (!search.search_after) for (const hit of found.body.hits.hits) hit.sort?.push(2 ** 60);
    return found;
  };

  return async (request, forward): Promise<Answer> => ({
    ...(await answer(request, forward)),
    headers: {
      'x-elastic-product': 'Elasticsearch',
      'content-type':
        request.path === '/' ? 'application/json' : 'application/vnd.elasticsearch+json;compatible-with=8',
    },
  });
}

let issued = 0;
const toOwnId = (id: string) => `${issued++}.${id}`;
const fromOwnId = (id: string) => id.slice(id.indexOf('.') + 1);
