import { buildConnector } from 'undici';
import { z } from 'zod';
import type { EndpointSettings } from '../../platform/config/agentConfig.ts';
import type { Config } from '../../platform/config/configSchema.ts';
import type { EndpointConfig } from '../../platform/config/operatorConfig.ts';
import { isShipped } from '../../platform/config/subgraphConfig.ts';
import { messageOf } from '../../platform/errors.ts';
import { Endpoint } from '../../platform/events/Events.ts';
import { RemoteFailure } from '../../platform/http/Remote.ts';
import { ChatModel } from '../../platform/models/ChatModel.ts';
import { createEmbedder } from '../../platform/models/embedders.ts';
import { Credentials, subgraphKey } from '../../platform/subgraph/signedCalls.ts';
import { SECOND } from '../../platform/time.ts';
import { textOf } from '../../stores/mapping/json.ts';
import { DataFolder } from '../deployment/DataFolder.ts';
import type { Settings } from '../settings.ts';
import { type Check, CheckFailure, withoutRetries } from './Check.ts';

const CALLER = { role: 'peer', requestId: 'doctor', client: 'peer' } as const;

const readiness = z.object({ reason: z.string().optional() });
const reply = z.object({ data: z.unknown().optional(), errors: z.array(z.object({ message: z.string() })).nullish() });

/** Those that the config gives an address. */
export function subgraphChecks(settings: Settings): Check[] {
  return Object.entries(settings.config.subgraphs).flatMap(([name, { url }]) =>
    url === undefined ? [] : (isShipped(name) ? ownCheck : outsideCheck)(name, withoutLogin(url), settings),
  );
}

/** The gateway sends none either, and fetch would refuse it with a message that repeats it. */
const withoutLogin = (url: string) => Object.assign(new URL(url), { username: '', password: '' }).href;

const ownCheck = (name: string, url: string, { secret }: Settings): Check => ({
  name: `subgraph ${name}`,
  fix: `Start \`storeweave subgraph ${name}\`, or correct subgraphs.${name}.url.`,
  loginFix: 'Set STOREWEAVE_SECRET to the same value here and there.',
  async run({ signal, secrets }) {
    if (secret === undefined)
      throw new CheckFailure('Calls to it are signed.', 'Set STOREWEAVE_SECRET to the same value here and there.');
    await ask(name, url, '{ __typename }', secrets.keep(secret), signal);
    const request = { url: new URL('ready', url), accept: [503], signal };
    const { reason } = await withoutRetries('It').json(request, readiness);
    if (reason !== undefined)
      throw new CheckFailure(`It is not ready: ${reason}`, 'Run `storeweave doctor` where it runs.');
    return 'It is ready, and takes signed calls.';
  },
});

const outsideCheck = (name: string, url: string, { secret, dataFolder }: Settings): Check => ({
  name: `subgraph ${name}`,
  fix: `Start it as a Federation 2 subgraph, or correct subgraphs.${name}.url.`,
  loginFix: `Give it the key that \`storeweave schema key --name ${name}\` prints.`,
  async run({ signal, secrets }) {
    const own = secret ?? new DataFolder(dataFolder).storedSecret('secret');
    await ask(name, url, '{ _service { sdl } }', own && secrets.keep(subgraphKey(own, name)), signal);
    return 'It gives its schema.';
  },
});

async function ask(name: string, url: string, query: string, key: string | undefined, signal: AbortSignal) {
  const headers = key === undefined ? {} : await new Credentials(name, key).headersFor(CALLER);
  const { data, errors } = await withoutRetries('It').json({ url, headers, body: { query }, signal }, reply);
  if (errors?.[0] ?? data == null) throw new Error(`It refuses ${query}: ${errors?.[0]?.message ?? 'no data came'}`);
}

/** Each is asked one short question, as a shopper's search would ask it. */
export function modelChecks(settings: Settings): Check[] {
  const { chat, embeddings } = settings.config.models;
  return [...(chat ? [chatCheck(chat, settings.env)] : []), ...(embeddings ? [embeddingsCheck(settings)] : [])];
}

const fixesOf = (key: string) => ({
  fix: `See that it is up, and check url and model in models.${key}. Raise timeoutMs if it is only slow.`,
  loginFix: `Give models.${key}.apiKey a key that may use this model.`,
});

const chatCheck = (settings: EndpointSettings, env: NodeJS.ProcessEnv): Check => ({
  name: 'chat model',
  settings,
  ...fixesOf('chat'),
  async run({ signal }) {
    // Any object will do: the point is that it can be held to JSON.
    const answer = z.object({});
    const question = { name: 'doctor', instructions: 'Answer with an empty JSON object.', data: {}, answer };
    await new ChatModel(settings, env).ask(question, signal);
    return 'It answers in JSON.';
  },
});

const embeddingsCheck = ({ config, env }: Settings): Check => ({
  name: 'embedding model',
  settings: config.models.embeddings,
  ...(config.models.embeddings?.local
    ? { fix: 'Install the model, or name an API in models.embeddings instead.' }
    : fixesOf('embeddings')),
  async run() {
    const embedder = createEmbedder(config, env);
    try {
      return `It gives vectors of ${(await embedder?.embed('Linen shirt'))?.length ?? 0} dimensions.`;
    } finally {
      await embedder?.close();
    }
  },
});

/** What Storeweave sends to. None of them gets anything that it could act on. */
export function receiverChecks({ config: { events, tracing }, env }: Settings): Check[] {
  return [...events.map((endpoint, i) => endpointCheck(endpoint, i, env)), ...(tracing ? [tracingCheck(tracing)] : [])];
}

const endpointCheck = (settings: EndpointConfig, i: number, env: NodeJS.ProcessEnv): Check => ({
  name: `event endpoint ${settings.id}`,
  settings,
  fix: `See that it is up, and check events.${i}.url.`,
  async run() {
    try {
      new Endpoint(settings, env).checkSecrets();
    } catch (error) {
      throw new CheckFailure(messageOf(error), 'Correct that variable, here and at the endpoint.');
    }
    await connectTo(new URL(settings.url));
    return 'It takes a connection. No event was sent.';
  },
});

function connectTo({ protocol, host, hostname, port }: URL): Promise<void> {
  const target = { protocol, host, port, hostname: hostname.replace(/^\[|\]$/g, '') };
  return new Promise((resolve, reject) => {
    buildConnector({ timeout: 10 * SECOND })(target, (error, socket) => {
      socket?.destroy();
      if (error) reject(new RemoteFailure(`It cannot be reached (${textOf(error, 'code')}).`));
      else resolve();
    });
  });
}

const tracingCheck = (settings: NonNullable<Config['tracing']>): Check => ({
  name: 'trace collector',
  settings,
  fix: 'See that it takes OTLP over HTTP, and that tracing.url has the whole path, such as /v1/traces.',
  loginFix: 'Check the secrets in tracing.headers.',
  run({ signal, secrets }) {
    const headers = secrets.readEach(settings.headers);
    const request = { url: settings.url, headers, body: { resourceSpans: [] }, signal };
    return withoutRetries('It').send(request, () => Promise.resolve('It takes an export with no spans.'));
  },
});
