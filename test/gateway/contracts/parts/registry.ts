import { afterAll } from '@jest/globals';
import { Composer } from '../../../../gateway/composition/Composer.ts';
import { Registry } from '../../../../gateway/registry/Registry.ts';
import { RegistryStore } from '../../../../gateway/registry/RegistryStore.ts';
import { hostRegistry } from '../../../../gateway/registry/resolvers.ts';
import { createLogger } from '../../../../platform/logger.ts';
import { SqliteState } from '../../../../platform/state/sqlite/SqliteState.ts';
import { shippedSdl } from '../../../../platform/subgraph/sdl.ts';
import { Alone } from './Alone.ts';

/** Its examples move subgraphs and change no SDL, since each composition takes seconds. */
export async function registry() {
  const [state, composer] = [new SqliteState(':memory:', Date.now), new Composer()];
  afterAll(() => Promise.all([composer.close(), state.close()]));
  const uses = new Map([['Product.name', { requests: 1, lastUsedAt: Date.now() }]]);
  const usage = async () => [{ api: 'shop', client: 'web', uses }];
  const parts = {
    registry: new Registry({ registryStore: new RegistryStore(state), composer, usage }),
    clock: Date.now,
  };
  const subgraph = hostRegistry(
    { ...parts, secret: () => 'of-the-tests', urlOf: () => undefined },
    createLogger('error'),
  );
  const subject = { name: 'registry', sdl: shippedSdl('registry'), subgraph };
  const alone = Object.assign(new Alone(), { subject });

  const at = (name, host) => ({ input: { name, url: `https://${host}.example/graphql` } });
  const manifest = (consumer) => ({
    input: { consumer, documents: [{ id: '1', text: 'query Stores { stores { id } }' }] },
  });
  const publish = 'mutation($input: PublishSubgraphInput!) { publishSubgraph(input: $input) { __typename } }';
  const register = 'mutation($input: RegisterContractInput!) { registerContract(input: $input) { __typename } }';
  for (const place of [at('catalog', 'old'), at('catalog', 'new'), at('checkout', 'old')])
    await alone.admin(publish, place);
  for (const consumer of ['web', 'app']) await alone.admin(register, manifest(consumer));

  return {
    ...subject,
    variables: { name: 'catalog', sdl: shippedSdl('catalog'), consumer: 'app' },
    mayBeEmpty: ['SchemaCheck.changes'],
    examples: {
      SubgraphKey: { variables: { name: 'reviews' } },
      PublishSubgraph: { variables: at('availability', 'new') },
      RemoveSubgraph: { variables: { name: 'checkout' } },
      RegisterContract: { variables: manifest('kiosk') },
    },
  };
}
