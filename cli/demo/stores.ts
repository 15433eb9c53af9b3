import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import { packagePath } from '../../platform/packageInfo.ts';

export const DEMO_CONFIG = 'storeweave.config.json';
/** It is synced as a feed, and has a bad row on purpose. The others are imported. */
export const DEMO_FEED = 'polder-cycles';
const PAYMENT = new Map([
  ['eat', ['at-venue']],
  ['haus-linde', ['on-collection', 'invoice']],
]);

export const demoPath = (name = ''): string => packagePath('examples', 'demo', name);

export const demoImports = (): string[] =>
  readdirSync(demoPath())
    .filter((name) => name !== DEMO_CONFIG && parse(name).name !== DEMO_FEED)
    .map((name) => demoPath(name));

/** Their settings are not in the demo's config, since the feed's path depends on where the package is. */
export function demoStores() {
  const imported = demoImports().filter((file) => !file.includes('.merchants.'));
  const stores = [
    ...imported.map((file) => ({ id: parse(file).name, platform: 'push' })),
    // `serve` syncs it before it is ready.
    { id: DEMO_FEED, platform: 'feed', path: demoPath(`${DEMO_FEED}.xml`), sync: { onStart: false } },
  ];
  return stores.map((store) => ({ ...store, orders: { payment: PAYMENT.get(store.id) } }));
}
