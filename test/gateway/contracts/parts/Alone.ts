import { afterAll } from '@jest/globals';
import { createService } from '../../../../cli/deployment/Deployment.ts';
import { mockSubgraph } from '../../../../gateway/contracts/TestGraph.ts';
import { FULL_GRANT } from '../../../../platform/access/grants.ts';
import { configSchema } from '../../../../platform/config/configSchema.ts';
import { SqliteJobs } from '../../../../platform/jobs/SqliteJobs.ts';
import { createLogger } from '../../../../platform/logger.ts';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { shippedSdl } from '../../../../platform/subgraph/sdl.ts';
import { SqliteEngine } from '../../../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { Client } from '../../../support/Client.ts';

/** One of the package's subgraphs with stand-ins for all its peers, as a client that can put data into it. */
export class Alone extends Client {
  /** It is closed after the file's tests. */
  static async open(name, { config = {}, env = {}, peerValues = {} } = {}) {
    const [clock, logger] = [Date.now, createLogger('error')];
    const [state, jobs] = [new SqliteState(':memory:', clock), new SqliteJobs(':memory:', clock, logger)];
    const platform = { config: configSchema.parse(config), state, jobs, clock, logger, env, secret: 'of-the-tests' };
    const service = await createService(name, {
      platform,
      peer: (peer) => mockSubgraph({ name: peer, sdl: shippedSdl(peer) }, peerValues),
      openEngine: async () => new SqliteEngine(':memory:', clock),
    });
    await service.start();
    afterAll(async () => {
      for (const part of [jobs, service, state]) await part.close();
    });
    const subject = { name, sdl: shippedSdl(name), subgraph: service.subgraph, peerValues };
    return Object.assign(new Alone(), { platform, subject });
  }

  /** With more of a caller, such as its `shopper`. */
  as(caller) {
    return Object.assign(new Alone(), this, { caller });
  }

  send(path, request) {
    const rights = path === '/graphql' ? { role: 'shopper' } : { role: 'peer', grant: FULL_GRANT };
    return this.subject.subgraph.execute(request, { ...rights, requestId: 'set-up', client: 'test', ...this.caller });
  }
}
