import { composeServices } from '@apollo/composition';
import { parse } from 'graphql';
import { createExecutor } from '../../../../gateway/execution/createExecutor.ts';
import { configSchema } from '../../../../platform/config/configSchema.ts';
import { write } from '../../../../platform/json.ts';
import { createLogger } from '../../../../platform/logger.ts';

const IMPORTS = '"@key", "@shareable", "@external", "@requires", "@inaccessible", "@interfaceObject", "@override"';

export const SHOPPER = { role: 'shopper', requestId: 'request', client: 'client' };

export const typeDefsOf = (sdl, imports = IMPORTS) =>
  parse(`extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: [${imports}]) ${sdl}`);

export function compose(sdls, { imports, urlOf = (name) => name } = {}) {
  const { supergraphSdl, errors } = composeServices(
    Object.entries(sdls).map(([name, sdl]) => ({ name, url: urlOf(name), typeDefs: typeDefsOf(sdl, imports) })),
  );
  if (errors) throw new Error(errors.join('\n'));
  return supergraphSdl;
}

export const executorOf = (supergraphSdl, subgraphs, config = {}, logger = createLogger('silent')) =>
  createExecutor({ supergraphSdl, subgraphs, config: configSchema.parse(config), logger });

export const executionOf = (query, rest = {}) => ({
  document: typeof query === 'string' ? parse(query) : query,
  caller: SHOPPER,
  headers: {},
  signal: new AbortController().signal,
  ...rest,
});

/** The first part of an answer, the patches that follow, and the data and errors that a client makes of them. */
export async function readParts({ result, subsequent }) {
  const merged = (known, more) => {
    if (!known || !more || typeof known !== 'object') return more;
    for (const key of Object.keys(more))
      write(known, key, merged(Object.hasOwn(known, key) ? known[key] : undefined, more[key]));
    return known;
  };
  const [{ data, errors = [] }, patches] = [asJson(result), []];
  for await (const part of subsequent?.parts ?? []) {
    if (part.failure) errors.push(part.failure);
    patches.push(...asJson(part.patches));
  }
  for (const patch of asJson(patches)) {
    errors.push(...(patch.errors ?? []));
    merged(
      patch.path.reduce((at, step) => at[step], data),
      patch.data,
    );
  }
  return { first: asJson(result), patches, data, errors };
}

/** As a client gets it. */
export const asJson = (result) => JSON.parse(JSON.stringify(result));
