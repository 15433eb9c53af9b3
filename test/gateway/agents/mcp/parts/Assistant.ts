import { expect } from '@jest/globals';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { packagePath } from '../../../../../platform/packageInfo.ts';
import { V8_FLAGS } from '../../../../support/v8Flags.js';

const STATELESS = { versionNegotiation: { mode: { pin: '2026-07-28' } } };
const PATIENT = { timeout: 200_000 };

export const usd = (amount) => ({ amount, currency: 'USD' });

/** The official client, which holds every result to its tool's output schema. */
export class Assistant {
  /** All that was not protocol, among the rest. */
  faults = [];

  static async connect(transport, { stateless } = {}) {
    const assistant = new Assistant();
    assistant.transport = transport;
    assistant.client = new Client({ name: 'tests', version: '1' }, stateless ? STATELESS : {});
    assistant.client.onerror = (error) => assistant.faults.push(error);
    await assistant.client.connect(transport, PATIENT);
    assistant.tools = (await assistant.client.listTools()).tools;
    return assistant;
  }

  static overHttp(url, { headers, fetch, ...options } = {}) {
    const transport = new StreamableHTTPClientTransport(new URL('/mcp', url), { requestInit: { headers }, fetch });
    return Assistant.connect(transport, options);
  }

  static overStdio({ folder, env: shared }, args = [], { env, ...options } = {}) {
    const transport = new StdioClientTransport({
      command: process.execPath,
      args: [...V8_FLAGS, packagePath('dist', 'cli', 'main.js'), 'mcp', ...args],
      ...{ cwd: folder, env: { ...shared, ...env }, stderr: 'ignore' },
    });
    return Assistant.connect(transport, options);
  }

  result(name, args = {}, options = {}) {
    return this.client.callTool({ name, arguments: args }, { ...PATIENT, ...options });
  }

  async call(name, args, options) {
    const { isError, content, structuredContent } = await this.result(name, args, options);
    expect(isError && content).toBeFalsy();
    expect(JSON.parse(content[0].text)).toEqual(structuredContent);
    return structuredContent;
  }

  /** The tool error: an object, or the SDK's text where the input does not fit the schema. */
  async refusal(name, args) {
    const { isError, content } = await this.result(name, args);
    expect(isError).toBe(true);
    return content[0].text.startsWith('{') ? JSON.parse(content[0].text) : content[0].text;
  }

  titles = async (args) => (await this.call('search_product', args)).items.map(({ title }) => title);

  quantities = async (args) =>
    Object.fromEntries((await this.call('view_cart', args)).items.map(({ title, quantity }) => [title, quantity]));

  close() {
    return this.client.close();
  }
}

/** Gives the address of a `Shop`, and the header by which its requests are told from another's. */
export async function listen(shop) {
  await shop.inject({ url: '/health' });
  const server = await shop.server;
  shop.url ??= await server.listen({ host: '127.0.0.1', port: 0 });
  return { url: shop.url, headers: { 'x-request-id': shop.id } };
}

export async function assistantAt(shop, options = {}) {
  const { url, headers } = await listen(shop);
  return Assistant.overHttp(url, { ...options, headers: { ...headers, ...options.headers } });
}
