// All that "storeweave" exports, and each name is for good: see docs/library-reference.md.
// A config file imports this, so what needs a server or a planner is loaded when it is called.
import type { ContractCheck, ContractSubject } from '../gateway/contracts/Contract.ts';
import type { FederatedGateway, GatewayOptions } from '../gateway/createGateway.ts';
import type { RunningServer, ServerOptions } from './startServer.ts';

export { defineConfig, type StoreSettings, type StoreweaveConfig } from './defineConfig.ts';
export type { RunningServer, ServerOptions } from './startServer.ts';

// Apollo Server
export type { FederatedGateway, GatewayOptions } from '../gateway/createGateway.ts';
export type { PluginContext, SubgraphPluginContext } from '../platform/plugins/contexts.ts';

// Subgraphs
export type { ContractCheck, ContractExample, ContractSubject } from '../gateway/contracts/Contract.ts';
export type { Contract } from '../gateway/contracts/Contract.ts';
export type { Caller } from '../platform/subgraph/Subgraph.ts';
export { signCall, type SubgraphCredentials, verifyCall } from '../platform/subgraph/signedCalls.ts';

// Stores
export { InvalidInput } from '../platform/errors.ts';
export { RemoteFailure } from '../platform/http/Remote.ts';
export { NoOrderMade, NotSent } from '../stores/ordering/Ordering.ts';
export { secretRef } from '../platform/Secrets.ts';
export { connectorChecks, type ConnectorSubject } from '../stores/conformance/connectorChecks.ts';
export type { Capability, Connector, Reading, SourceEntry } from '../stores/Connector.ts';
export type { MapRecord } from '../stores/custom/recordFormats.ts';
export { RecordMapper } from '../stores/mapping/RecordMapper.ts';
export type { Product, ProductInput } from '../stores/product.ts';
export { definePlatform, type StoreContext, type StorePlatform } from '../stores/Connector.ts';
export type { Transform } from '../stores/transforms/Transform.ts';
export type { Delivery, StoreEvent, Webhooks } from '../stores/Webhooks.ts';

// Ordering
export type {
  Arranged,
  CancelRequest,
  ChangeRefusal,
  DirectOrdering,
  FulfilRequest,
  HandOff,
  HandOffOrdering,
  Ordering,
  OrderRequest,
  Payment,
  Placed,
  Quote,
  RefundDestination,
  RefundRefusal,
  RefundRequest,
  Refunds,
  Refusal,
} from '../stores/ordering/Ordering.ts';
export type { Sale, StoreOrder } from '../stores/ordering/StoreOrder.ts';

// Slots
export type { ProvidedSlot, SlotProvider, SlotRequest } from '../platform/slots.ts';

/**
 * `storeweave serve`, from code. It resolves once the server is ready, and leaves the process's signals to its caller.
 *
 *     const server = await startServer({ files: ['products.csv'], port: 0 });
 *     console.log(`${server.url}/graphql`);
 *     await server.close();
 */
export async function startServer(options?: ServerOptions): Promise<RunningServer> {
  return (await import('./startServer.ts')).startServer(options);
}

/**
 * Storeweave's executor for an Apollo Server of your own, in the place of `new ApolloGateway`.
 *
 *     const gateway = await createGateway({ supergraphSdl: await readFile('supergraph.graphql', 'utf8') });
 *     const server = new ApolloServer({ gateway, stringifyResult: gateway.stringifyResult });
 */
export async function createGateway(options: GatewayOptions): Promise<FederatedGateway> {
  return (await import('../gateway/createGateway.ts')).createGateway(options);
}

/**
 * One check for each operation that a consumer relies on a subgraph for. Each runs it on that subgraph alone.
 *
 *     const peerValues = { Product: { id: 'shop:1' } };
 *     const manifests = { web: '../web/src/gql/persisted-documents.json' };
 *     for (const { name, run } of await contractChecks({ name: 'reviews', subgraph: schema, peerValues, manifests }))
 *       test(name, run);
 */
export async function contractChecks(subject: ContractSubject): Promise<ContractCheck[]> {
  return (await import('../gateway/contracts/contractChecks.ts')).contractChecks(subject);
}
