// What the connector's suite needs of Vendure and cannot ask of its Admin API.

export function configure(config, core, harden) {
  // It leaves introspection on. The other suites have it off.
  harden.apiMode = 'dev';
  config.authOptions.tokenMethod.push('cookie');
  config.customFields.Order = [{ name: 'timeSlot', type: 'string' }];
  class Cdn {
    toAbsoluteUrl(_, path) {
      return `https://cdn.example/${path}`;
    }
  }
  config.assetOptions = { assetStorageStrategy: new Cdn() };
  // As a plugin with a bug does.
  class FaultyStockDisplay extends core.DefaultStockDisplayStrategy {
    getStockLevel(context, variant, level) {
      if (variant.sku === 'FAULTY') throw new Error('no stock level for this one');
      return super.getStockLevel(context, variant, level);
    }
  }
  config.catalogOptions = { stockDisplayStrategy: new FaultyStockDisplay() };
}

/** Assets 1 to 3, with no asset server. */
export async function ready(app, core) {
  const { rawConnection } = app.get(core.TransactionalConnection);
  const channels = [await app.get(core.ChannelService).getDefaultChannel()];
  for (const [name, type] of Object.entries({ 'front.jpg': 'IMAGE', 'back.jpg': 'IMAGE', 'manual.pdf': 'BINARY' })) {
    const files = { source: `source/${name}`, preview: `preview/${name}` };
    const asset = new core.Asset({ type, mimeType: 'any', fileSize: 1, channels, ...files });
    const base = await rawConnection.getRepository(core.Asset).save(asset);
    await rawConnection.getRepository('AssetTranslation').save({ languageCode: 'en', name, base });
  }
}
