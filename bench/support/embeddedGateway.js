// usage: node embeddedGateway.js SUPERGRAPH PORT [buildService]
// It stands outside bench/gateway, so that Apollo Server and Storeweave load the same copy of graphql.
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { readFileSync } from 'node:fs';
import { createGateway } from '../../dist/cli/index.js';

const [supergraph, port, withDataSources] = process.argv.slice(2);
const { RemoteGraphQLDataSource } = withDataSources ? await import('@apollo/gateway') : {};
const gateway = await createGateway({
  supergraphSdl: readFileSync(supergraph, 'utf8'),
  buildService: withDataSources && (({ url }) => new RemoteGraphQLDataSource({ url })),
});
const server = new ApolloServer({ gateway, stringifyResult: gateway.stringifyResult });
await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: Number(port) } });
