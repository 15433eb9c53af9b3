import { afterAll, beforeAll, describe, jest } from '@jest/globals';
import { useSearchServer } from '../support/opensearch.ts';
import { Fleet, TEST_TIMEOUT_MS } from './harness/Fleet.ts';
import { composeTopology } from './parts/composeTopology.ts';
import { faults } from './parts/faults.ts';
import { MAX_SESSIONS, MAX_SNAPSHOTS, sharing } from './parts/sharing.ts';

jest.setTimeout(TEST_TIMEOUT_MS);

let server;
beforeAll(async () => (server = await useSearchServer()));
afterAll(() => server?.stop());

describe('two instances and a worker', () => {
  const fleet = new Fleet();
  beforeAll(() =>
    fleet.start(server.url, {
      limits: { searchSessions: MAX_SESSIONS },
      elasticsearch: { indexPrefix: server.indexPrefix(), maxSnapshots: MAX_SNAPSHOTS },
    }),
  );
  afterAll(() => fleet.stop());

  sharing(fleet, () => server.url);
  faults(fleet, () => server.url);
});

composeTopology(() => server);
