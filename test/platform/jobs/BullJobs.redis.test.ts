import { afterAll, beforeAll, describe } from '@jest/globals';
import { BullJobs } from '../../../platform/jobs/BullJobs.ts';
import { topologies } from '../redis/topologies.ts';
import { jobsConformance } from './jobsConformance.ts';

describe.each(topologies)('on $name', ({ start }) => {
  let redis;
  beforeAll(async () => void (redis = await start()));
  afterAll(() => redis.stop());
  jobsConformance(() => {
    const url = redis.freshUrl();
    return (logger, policy) => BullJobs.connect(url, logger, policy);
  });
});
