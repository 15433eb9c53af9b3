import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEMO_CONFIG as CONFIG, demoStores } from '../../cli/demo/stores.ts';
import { importAndReport, storeIdOfFile } from '../../cli/importFile.ts';
import { packagePath } from '../../platform/packageInfo.ts';
import { SqliteState } from '../../platform/state/sqlite/SqliteState.ts';
import { SqliteEngine } from '../../subgraphs/catalog/engine/sqlite/SqliteEngine.ts';
import { ORIGIN } from '../subgraphs/checkout/Buyer.ts';
import { Shop } from '../support/Shop.ts';
import { startSwiyu } from '../support/standIns/swiyu.ts';
import { syncNow } from '../support/syncing.ts';
import { read } from './pages.ts';

/** What `serve --demo` serves. It is imported once, and each shop gets a copy. No copy takes jobs, so none calls a store. */
export class Demo {
  folder = mkdtempSync(join(tmpdir(), 'storeweave-manual-'));
  imported = join(this.folder, 'imported');
  swiyu;

  static async import() {
    const demo = new Demo();
    demo.swiyu = await startSwiyu();
    const shop = await demo.openAt(demo.imported);
    for (const name of readdirSync(packagePath('examples/demo')).filter((name) => name !== CONFIG)) {
      const options = { storeId: storeIdOfFile(name), currency: 'USD', signal: new AbortController().signal };
      await importAndReport(shop.catalog.subgraph, packagePath('examples/demo', name), options, () => {});
    }
    await shop.platform.jobs.work();
    for (const { id } of demoStores()) await syncNow(shop, id);
    await shop.close();
    return demo;
  }

  open() {
    const copy = mkdtempSync(join(this.folder, 'copy-'));
    cpSync(this.imported, copy, { recursive: true });
    return this.openAt(copy);
  }

  openAt(folder) {
    return Shop.open({
      config: {
        ...JSON.parse(read(`examples/demo/${CONFIG}`)),
        ...this.swiyu.config,
        stores: demoStores(),
        publicUrl: ORIGIN,
      },
      env: this.swiyu.env,
      state: (clock) => new SqliteState(join(folder, 'state.db'), clock),
      engine: (clock) => new SqliteEngine(join(folder, 'catalog.db'), clock),
    });
  }

  async remove() {
    await this.swiyu.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
