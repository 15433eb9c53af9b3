import { expect, test } from '@jest/globals';
import { withRetries } from '../../../cli/import/withRetries.ts';

test.each([
  [['SERVICE_UNAVAILABLE', 'LOCK_TIMEOUT'], 3, undefined],
  [['SERVICE_UNAVAILABLE', 'SERVICE_UNAVAILABLE', 'WRITE_INTERRUPTED'], 3, 'WRITE_INTERRUPTED'],
  [['EPOCH_MISMATCH'], 1, 'EPOCH_MISMATCH'],
])('an operation that fails with %j is sent %i times', async (codes, times, lastCode) => {
  let sent = 0;
  const execute = async () => (codes[sent++] ? { errors: [{ extensions: { code: codes[sent - 1] } }] } : { data: {} });
  const { errors } = await withRetries({ execute }, new AbortController().signal, [0, 0]).execute({ query: '' });
  expect([sent, errors?.[0].extensions.code]).toEqual([times, lastCode]);
});
