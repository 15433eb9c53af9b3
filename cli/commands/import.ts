import { SetupError } from '../../platform/errors.ts';
import type { Settings } from '../deployment/Settings.ts';
import { withAdmin } from '../deployment/withAdmin.ts';
import { importAndReport } from '../import/importAndReport.ts';
import { storeIdOfFile } from '../import/storeOfFile.ts';

export async function importCommand(
  settings: Settings,
  file: string,
  { store, currency }: { store?: string; currency?: string },
  signal: AbortSignal,
): Promise<void> {
  const storeId = store ?? storeIdOfFile(file);
  const { products, problems } = await withAdmin(settings, ({ catalog }) =>
    importAndReport(catalog, file, { storeId, currency, signal }),
  );
  if (products === 0 && problems > 0) throw new SetupError(`No row of ${file} could be imported.`);
}
