// What a Vendure has in production: HardenPlugin at its defaults, the Stripe and Mollie plugins, and custom fields.
//
// The header `x-harden: skip` lifts the limit on complexity for a request, and `x-harden: strict` lowers it to 400.

const hardening = ({ request }) => request.http.headers.get('x-harden');

/** Gives the options that can still be changed. */
export function configure(config, require) {
  const { HardenPlugin } = require('@vendure/harden-plugin');
  const { QueryComplexityPlugin } = require('@vendure/harden-plugin/lib/src/middleware/query-complexity-plugin');
  const { StripePlugin } = require('@vendure/payments-plugin/package/stripe');
  const { MolliePlugin } = require('@vendure/payments-plugin/package/mollie');
  const [harden, mollie] = [{ skip: (context) => hardening(context) === 'skip' }, { vendureHost: '' }];
  config.plugins.push(HardenPlugin.init(harden), StripePlugin.init({}), MolliePlugin.init(mollie));
  config.apiOptions.apolloServerPlugins = [
    new QueryComplexityPlugin({ maxQueryComplexity: 400, skip: (context) => hardening(context) !== 'strict' }),
  ];
  config.customFields = {
    Product: [
      { name: 'care', type: 'localeString' },
      { name: 'seals', type: 'string', list: true },
      { name: 'margin', type: 'float', public: false },
      { name: 'ledger', type: 'string', internal: true },
      { name: 'size', type: 'struct', fields: [{ name: 'width', type: 'int' }] },
    ],
    ProductVariant: [{ name: 'isBulky', type: 'boolean' }],
  };
  return { harden, mollie };
}

/** The plugin's webhook loses its transaction, without which Vendure 3.8 adds no payment, so that call is given one. */
export function mendMollie(app, core, require) {
  const service = app.get(require('@vendure/payments-plugin/package/mollie/mollie.service').MollieService);
  const addPayment = service.addPayment.bind(service);
  service.addPayment = (context, ...rest) =>
    app.get(core.TransactionalConnection).withTransaction(context, (within) => addPayment(within, ...rest));
}
