// All of HTTP behind one import, which a stdio server never makes.
export { Metrics } from './metrics.ts';
export { startHttp } from './server.ts';
