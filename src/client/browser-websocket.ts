/** Stands in for the ws package in bundles for browsers. */
export const { WebSocket } = globalThis;
