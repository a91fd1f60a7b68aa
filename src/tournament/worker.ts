import { gamePlayer } from './play-game.js';

export default gamePlayer();
