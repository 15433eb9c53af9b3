import { afterAll, beforeAll, describe } from '@jest/globals';
import { type OpenSearch, START_TIMEOUT_MS, startOpenSearch } from '../../../../support/opensearch.ts';
import { describeAccess } from './parts/access.ts';
import { describeOutages } from './parts/outages.ts';
import { describeRequests } from './parts/requests.ts';

// All that needs a cluster of its own, to break it or to stand in front of it.

let cluster: OpenSearch;
let made = 0;
const server = () => ({ ...cluster, indexPrefix: () => `faults-${made++}` });
beforeAll(async () => {
  cluster = await startOpenSearch({ nodes: 2 });
}, START_TIMEOUT_MS);
afterAll(() => cluster?.stop(), START_TIMEOUT_MS);

describe('logins and TLS', () => describeAccess(server));
describe('what is sent, and what is made of the answers', () => describeRequests(server));
describe('outages', () => describeOutages(server));
