import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { SetupError, Unavailable } from '../../../../../../platform/errors.ts';
import { product } from '../../samples.ts';
import { publish, walkIds } from '../../walk.ts';
import { type Server, useFleets } from '../fleet.ts';
import { refusal, startProxy } from '../proxy.ts';

const API_KEY = 'c2VjcmV0LWlkOnNlY3JldC1rZXk=';
const PASSWORD = 'se,cr@t/wörd';
const BASIC = Buffer.from(`shop:${PASSWORD}`).toString('base64');
const SECRETS = [API_KEY, PASSWORD, encodeURIComponent(PASSWORD), BASIC];

export function describeAccess(server: () => Server) {
  const newFleet = useFleets(server);
  let folder: string;
  let caFile: string;
  let gate: Awaited<ReturnType<typeof startProxy>>;
  let accepted: string | undefined;
  const withLogin = () => gate.url.replace('//', `//shop:${encodeURIComponent(PASSWORD)}@`);
  const failureOf = (work: Promise<unknown>) => work.catch((error) => error);
  const secretsIn = (...shown: unknown[]) => SECRETS.filter((each) => inspect(shown, { depth: 20 }).includes(each));

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'storeweave-tls-'));
    caFile = join(folder, 'cert.pem');
    const make = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', `${make} -keyout key.pem -out cert.pem`.split(' '), { cwd: folder, stdio: 'ignore' });
    gate = await startProxy(
      server().url,
      (request, forward) => {
        const { authorization } = request.headers;
        return authorization === accepted ? forward(request) : refusal(401, 'security_exception', authorization);
      },
      { key: readFileSync(join(folder, 'key.pem')), cert: readFileSync(caFile) },
    );
  });
  afterAll(() => {
    gate?.close();
    rmSync(folder, { recursive: true });
  });

  it('logs in over TLS with a password from the URL, or an API key from the settings or the environment', async () => {
    const fleet = newFleet();
    accepted = `Basic ${BASIC}`;
    const engine = await fleet.start({ url: withLogin(), settings: { caFile } });
    const snapshot = await publish(engine, [product(1)]);
    accepted = `ApiKey ${API_KEY}`;
    const env = { ELASTICSEARCH_API_KEY: API_KEY, ELASTICSEARCH_CA_FILE: caFile };
    for (const given of [{ settings: { caFile, apiKey: API_KEY } }, { env }]) {
      expect(await walkIds(await fleet.start({ url: gate.url, ...given }), snapshot)).toEqual(['shop:1']);
    }
    expect(secretsIn(fleet.log)).toEqual([]);
  });

  it('sends nothing to a server whose certificate it does not trust', async () => {
    const sent = gate.requests.length;
    const error = await failureOf(newFleet().start({ url: withLogin() }));
    expect(error).toBeInstanceOf(SetupError);
    expect(error.message).toMatch(/is not trusted .*self.signed certificate.*ELASTICSEARCH_CA_FILE/);
    expect(gate.requests).toHaveLength(sent);
  });

  it('names a refused login at the start, outlives one later, and shows the secret in neither', async () => {
    const fleet = newFleet({ caFile });
    accepted = `ApiKey ${API_KEY}`;
    const atStart = await failureOf(fleet.start({ url: withLogin() }));
    expect(atStart).toBeInstanceOf(SetupError);
    expect(atStart.message).toMatch(/refused the login/);

    const engine = await fleet.start({ url: gate.url, settings: { apiKey: API_KEY } });
    const snapshot = await publish(engine, [product(1)]);
    accepted = 'another';
    const later = await failureOf(walkIds(engine, snapshot));
    expect(later).toBeInstanceOf(Unavailable);
    accepted = `ApiKey ${API_KEY}`;
    expect(await walkIds(engine, snapshot)).toEqual(['shop:1']);
    expect(secretsIn(atStart, later, fleet.log)).toEqual([]);
  });
}
