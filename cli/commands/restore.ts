import { SUBGRAPH_NAMES } from '../../platform/config/configSchema.ts';
import { SetupError } from '../../platform/errors.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import { entriesOf, verifyBackup } from '../backup/readBackup.ts';
import { Deployment } from '../deployment/Deployment.ts';
import type { Settings } from '../deployment/Settings.ts';
import { ReconcileDocument } from '../generated/catalog.ts';
import { say } from '../terminal.ts';

/** `only` names the one subgraph whose data was lost. */
export async function restore(settings: Settings, file: string, only?: string): Promise<void> {
  const { subgraphs, takenAt } = await verifyBackup(file);
  const unknown = subgraphs.find((name) => !SUBGRAPH_NAMES.some((known) => known === name));
  if (unknown)
    throw new SetupError(`${file} holds data of ${unknown}, which this Storeweave does not have. Upgrade Storeweave.`);

  const deployment = await Deployment.open(settings, SUBGRAPH_NAMES);
  try {
    const chosen = deployment.services.filter(({ subgraph }) => only === undefined || subgraph.name === only);
    for (const service of chosen) await service.restore(entriesOf(file, service.subgraph.name));
    await deployment.start();
    // The subgraphs were not backed up at one instant.
    await askPeer(deployment.subgraph('catalog'), ReconcileDocument, {});
    say(`Restored ${chosen.map(({ subgraph }) => subgraph.name).join(' and ')} as of ${takenAt}.`);
  } finally {
    await deployment.close();
  }
}
