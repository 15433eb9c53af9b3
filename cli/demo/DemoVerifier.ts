import type { FastifyInstance, FastifyReply } from 'fastify';
import { randomBytes } from 'node:crypto';
import { verificationConfig } from '../../platform/config/verificationConfig.ts';
import { messageOf } from '../../platform/errors.ts';
import { Remote } from '../../platform/http/Remote.ts';
import type { Platform } from '../../platform/Platform.ts';
import { SECOND } from '../../platform/time.ts';
import type { Settings } from '../settings.ts';
import {
  credentialOf,
  REQUEST_OBJECT_PATH,
  STAND_IN_ISSUER,
  type StandInVerification,
  StandInVerifier,
} from './StandInVerifier.ts';

/** The ages that the page offers to be. */
const WALLET_AGES = [30, 17, 15];

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  main { max-width: 26rem; margin: 2rem auto; padding: 0 1rem }
  aside { padding: .75rem 1rem; border-radius: .5rem; background: #ffe9a8; color: #3d2f00 }
  form { display: grid; gap: .5rem }
  button { padding: .75rem; font: inherit; cursor: pointer }`;

/** It has no script, and shows no text that came from outside. */
function walletPage(verification: StandInVerification | undefined): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Demo wallet (stand-in)</title>
<style>${STYLE}</style>
<main>
<aside><strong>Demo only.</strong> This page stands in for the swiyu wallet and verifier. It checks no one's age.</aside>
<h1>Demo wallet</h1>
${contentOf(verification)}
</main>`;
}

function contentOf(verification: StandInVerification | undefined): string {
  if (!verification) return '<p role="status">This request has expired. Ask the shop for a new one.</p>';
  if (verification.state !== 'PENDING') return '<p role="status">Your answer has been sent. Go back to the shop.</p>';
  const limit = /\bage_over_(\d+)\b/.exec(verification.asked.claims.join(' '))?.[1];
  const buttons = WALLET_AGES.map((age) => `<button name="age" value="${age}">Answer as someone aged ${age}</button>`);
  return `<p>The shop asks whether you are ${limit ? `${limit} or older` : 'of age'}, and nothing else.</p>
<form method="post">${buttons.join('')}<button name="age" value="">Decline</button></form>`;
}

const PREFIX = '/demo/verifier';
const KEY_VARIABLE = 'STOREWEAVE_DEMO_CALLBACK_KEY';
const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'",
};

/** The stand-in verifier and its wallet, on the demo's own server. Only `serve --demo` makes one. */
export class DemoVerifier {
  private readonly key: string;
  private server?: FastifyInstance;

  /** A worker inherits its primary's key. */
  constructor(env: NodeJS.ProcessEnv) {
    this.key = env[KEY_VARIABLE] ?? randomBytes(24).toString('base64url');
  }

  /** The same settings, with this as the verifier. */
  configure(settings: Settings): Settings {
    const { config, env } = settings;
    const url = () => this.origin() + PREFIX;
    const given = { url: url(), acceptedIssuerDids: [STAND_IN_ISSUER], callbackKey: { env: KEY_VARIABLE } };
    const { swiyu } = verificationConfig.ageVerification.parse({ swiyu: given });
    // The port is known only once the server listens.
    Object.defineProperty(swiyu, 'url', { get: url });
    return {
      ...settings,
      config: { ...config, ageVerification: { ...config.ageVerification, swiyu } },
      env: { ...env, [KEY_VARIABLE]: this.key },
    };
  }

  async mount(server: FastifyInstance, platform: Platform): Promise<void> {
    const { state, clock, config, logger } = platform;
    this.server = server;
    const externalUrl = () => (config.publicUrl?.replace(/\/+$/, '') ?? this.origin()) + PREFIX;
    const verifier = new StandInVerifier({ space: state.space('demo.verifier'), clock, version: 4, externalUrl });
    logger.info(`ages are checked by a stand-in at ${PREFIX}, which proves nothing`);
    await server.register(
      (scope, _, done) => {
        verifier.mount(scope);
        this.mountWallet(scope, verifier, platform);
        done();
      },
      { prefix: PREFIX },
    );
  }

  private mountWallet(scope: FastifyInstance, verifier: StandInVerifier, { logger }: Platform): void {
    type Route = { Params: { id: string } };
    const shop = new Remote('The shop', { retries: 0, timeoutMs: 10 * SECOND });
    const show = async (reply: FastifyReply, id: string) => {
      const verification = await verifier.find(id);
      return reply
        .status(verification ? 200 : 404)
        .headers(PAGE_HEADERS)
        .send(walletPage(verification));
    };
    const callBack = (id: string) => {
      const request = { url: `${this.origin()}/verification-done`, headers: { 'x-api-key': this.key } };
      return shop
        .send({ ...request, body: verifier.callbackOf(id), signal: new AbortController().signal }, (reply) =>
          reply.text(),
        )
        .catch((error: unknown) => logger.warn({ reason: messageOf(error) }, "the stand-in's callback failed"));
    };

    scope.addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'string' }, (_, body, parsed) =>
      parsed(null, body),
    );
    scope.get<Route>(`${REQUEST_OBJECT_PATH}/:id`, ({ params }, reply) => show(reply, params.id));
    scope.post<Route>(`${REQUEST_OBJECT_PATH}/:id`, { bodyLimit: 1024 }, async ({ params: { id }, body }, reply) => {
      const chosen = new URLSearchParams(typeof body === 'string' ? body : '').get('age');
      const age = WALLET_AGES.find((one) => String(one) === chosen);
      if (await verifier.answer(id, age === undefined ? 'declined' : credentialOf(age))) await callBack(id);
      return show(reply, id);
    });
  }

  private origin(): string {
    const bound = this.server?.server.address();
    const { address, port } = bound && typeof bound === 'object' ? bound : { address: '127.0.0.1', port: 0 };
    const host = ['0.0.0.0', '::'].includes(address) ? '127.0.0.1' : address;
    return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
  }
}
