import { SetupError } from '../../platform/errors.ts';
import { Deployment } from '../deployment/Deployment.ts';
import { openElasticsearch } from '../deployment/openElasticsearch.ts';
import type { Settings } from '../deployment/Settings.ts';
import { count, say } from '../terminal.ts';

export async function reindex(settings: Settings): Promise<void> {
  if (!settings.elasticsearchUrl)
    throw new SetupError('Set ELASTICSEARCH_URL. The embedded engine has no index to move.');
  const deployment = await Deployment.open(settings, []);
  const engine = openElasticsearch(settings.elasticsearchUrl, deployment.platform);
  try {
    await engine.start();
    const { index, products } = await engine.reindex();
    say(`${count(products, 'product')} are now in ${index}.`);
  } finally {
    await engine.close();
    await deployment.close();
  }
}
