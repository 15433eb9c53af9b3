import https from 'node:https';
import net from 'node:net';

const PROVIDERS = ['api.stripe.com', 'api.mollie.com'];

/**
 * Vendure's payment plugins have no setting for their providers' addresses. This sends their requests to the stand-in on
 * a loopback port, and refuses every other connection that the process would open.
 */
export function goOffline(providersPort) {
  const { connect } = net.Socket.prototype;
  net.Socket.prototype.connect = function refuse() {
    process.nextTick(() => this.destroy(new Error('The test Vendure opens no connections.')));
    this.connecting = true;
    return this;
  };
  https.Agent.prototype.createConnection = ({ host }) => {
    const socket = new net.Socket();
    if (!providersPort || !PROVIDERS.includes(host)) return socket.connect();
    // Stripe's client waits for the end of the handshake.
    return connect.call(socket, { host: '127.0.0.1', port: providersPort }, () => socket.emit('secureConnect'));
  };
}
