import { startServer } from '../../cli/startServer.ts';
import { Client } from './Client.ts';

const CHANGE = `__typename
  ... on SubgraphChanged { version changed pendingInstances }
  ... on ErrorResult { message }`;

/** A server that was started from code, in this process, as a client of it and its registry. */
export class Running extends Client {
  static async start({ config, ...options }) {
    const server = await startServer({ port: 0, env: {}, config: { logLevel: 'silent', ...config }, ...options });
    return Object.assign(new Running(), server);
  }

  async send(path, body, headers) {
    const request = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
    return (await fetch(this.url + path, { ...request, body: JSON.stringify(body) })).json();
  }

  /** The admin API as a new key sees it. */
  async withKey(input) {
    const { made } = await this.admin(
      'mutation ($input: CreateAdminKeyInput!) { made: createAdminKey(input: $input) { ... on CreatedAdminKey { key } } }',
      { input: { name: 'test', ...input } },
    );
    return Object.create(this, { adminKey: { value: made.key } });
  }

  /** The mutation's result, or else the reply's error. */
  async change(call, declarations = '', variables = {}) {
    const { data, errors } = await this.adminReply(
      `mutation ${declarations} { result: ${call} { ${CHANGE} } }`,
      variables,
    );
    return data?.result ?? errors[0];
  }

  publish(input) {
    return this.change('publishSubgraph(input: $input)', '($input: PublishSubgraphInput!)', { input });
  }

  async register(consumer, texts, more = {}) {
    const documents = Object.entries(texts).map(([id, text]) => ({ id, text }));
    const { result } = await this.admin(
      `mutation ($input: RegisterContractInput!) {
        result: registerContract(input: $input) { __typename ... on ErrorResult { message } } }`,
      { input: { consumer, documents, ...more } },
    );
    return result;
  }
}
