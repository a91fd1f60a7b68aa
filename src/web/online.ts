/** All that needs the SDK. The first pages reach it only through `online()` of lazy.tsx. */
export { ControlsPage, OwnProfilePage, TeamsPage } from './ladder/own-pages.js';
export { FindPage } from './ladder/find-page.js';
export { RoomPage } from './lobby/room-page.js';
export { MissionsPage } from './missions/missions-page.js';
export { watchFile, watchStored } from './session/replays.js';
export { enterRoom, openRoom, playMission, resumeSeat, startWithBots } from './session/rooms.js';
export { connection } from './session/session.js';
