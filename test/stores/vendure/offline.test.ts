import { expect, test } from '@jest/globals';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { serve } from '../serve.ts';

test("the test Vendure's process can open no connection, however it asks", async () => {
  const server = await serve(() => 'reached');
  const { port } = new URL(server.url);
  const program = `
    import { once } from 'node:events';
    import http from 'node:http';
    import https from 'node:https';
    import net from 'node:net';
    import tls from 'node:tls';
    import { goOffline } from '${new URL('../../support/vendure/offline.js', import.meta.url)}';
    goOffline(${port});
    const to = { host: '127.0.0.1', port: ${port} };
    const errors = [http.get(to), https.get(to), net.connect(to), tls.connect(to)].map((one) => once(one, 'error'));
    errors.push(fetch('${server.url}').catch(({ cause }) => [cause]));
    for (const [{ message }] of await Promise.all(errors)) console.log(message);`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', program]).finally(
    server.stop,
  );
  expect([stdout, server.requests]).toEqual(['The test Vendure opens no connections.\n'.repeat(5), []]);
});
