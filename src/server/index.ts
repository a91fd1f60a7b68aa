export { HogstepError } from '../encoding/errors.js';
export type { Authenticate, Credentials, Identity } from './gateway/auth.js';
export { createServer, type Server, type ServerOptions } from './server.js';
export type { TurnEvent } from './observer.js';
export type { MatchRecord, Player } from './store/records.js';
