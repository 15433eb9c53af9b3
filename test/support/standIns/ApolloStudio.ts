import { Report } from '@apollo/usage-reporting-protobuf';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

/** The route of Apollo's that its usage reporting plugin sends to: gzipped protobuf, with the key in x-api-key. */
export class ApolloStudio {
  reports = [];

  static async start() {
    const studio = new ApolloStudio();
    studio.server = createServer(async (request, response) => {
      if (request.url !== '/api/ingress/traces') return void response.writeHead(404).end();
      const report = Report.decode(gunzipSync(await buffer(request)));
      studio.reports.push({ key: request.headers['x-api-key'], ...report });
      response.end();
    });
    await once(studio.server.listen(0, '127.0.0.1'), 'listening');
    studio.url = `http://127.0.0.1:${studio.server.address().port}`;
    return studio;
  }

  close() {
    this.server.close().closeAllConnections();
  }
}
