// All of HTTP behind one import, which a stdio server never makes.
export { governHeap } from './heap.ts';
export { Metrics } from './metrics.ts';
export { startHttp, startInspector } from './server.ts';
