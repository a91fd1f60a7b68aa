import { MAX_NAME_LENGTH, playerName } from '../player.js';
import { Field } from './controls.js';

export const NameField = () => (
  <Field
    label="Play as"
    name="name"
    placeholder="Your name"
    maxLength={MAX_NAME_LENGTH}
    value={playerName.value ?? ''}
    input={(text) => (playerName.value = text)}
  />
);
