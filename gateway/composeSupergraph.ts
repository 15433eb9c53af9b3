import { composeServices } from '@apollo/composition';
import { SetupError } from '../platform/errors.ts';
import { readSdl } from '../platform/subgraph/readSdl.ts';

export type Api = 'shop' | 'admin';

/** The shop's supergraph is composed without the admin parts, so no mistake in a guard can show them. */
export function composeSupergraph(subgraphs: readonly string[], api: Api): string {
  const role = api === 'shop' ? 'shopper' : 'peer';
  const result = composeServices(subgraphs.map((name) => ({ name, url: name, typeDefs: readSdl(name, role) })));
  if (!result.errors) return result.supergraphSdl;
  throw new SetupError(
    `The ${api} API does not compose:${result.errors.map(({ message }) => `\n  ${message}`).join('')}`,
  );
}
