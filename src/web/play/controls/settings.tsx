/** Volume, touch buttons and keys. It is also shown outside a match, so it needs nothing of the SDK. */
import { useSignal } from '@preact/signals';
import { Button, Check, Select } from '../../ui/controls.js';
import {
  ACTIONS,
  GROUPS,
  keyLabel,
  muted,
  padLabel,
  rebind,
  rebound,
  touchButtons,
  volume,
  type Action,
} from './actions.js';

const TOUCH_CHOICES = [
  ['auto', 'When the screen is touched'],
  ['always', 'Always'],
  ['never', 'Never'],
] as const;

function Binding({ action }: { action: Action }) {
  const listening = useSignal(false);
  const { title } = ACTIONS[action];
  const onKeyDown = (event: KeyboardEvent) => {
    if (!listening.value || event.repeat) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.code !== 'Escape' && event.code) rebind(action, event.code);
    listening.value = false;
  };
  const listen = ({ currentTarget }: Event) => {
    // Safari gives a button no focus when it is clicked.
    (currentTarget as HTMLElement).focus();
    listening.value = true;
  };
  const label = listening.value ? 'Press a key' : keyLabel(action);
  return (
    <li>
      <span>{title}</span>
      <small>{padLabel(action)}</small>
      {/* Escape also cancels here and closes every dialog, so it can't be given away. */}
      <button
        type="button"
        class="small"
        name={`key ${action}`}
        aria-label={`${title}: ${label}`}
        disabled={action === 'menu'}
        onClick={listen}
        onKeyDown={onKeyDown}
        onBlur={() => (listening.value = false)}
      >
        {label}
      </button>
    </li>
  );
}

export function ControlSettings() {
  return (
    <div class="control-settings">
      <label>
        Volume
        <input
          type="range"
          name="Volume"
          min={0}
          max={100}
          step={5}
          value={volume.value}
          onInput={({ currentTarget }) => (volume.value = currentTarget.valueAsNumber)}
        />
      </label>
      <Check label="Sound" checked={!muted.value} change={(on) => (muted.value = !on)} />
      <Select
        label="Touch buttons"
        value={touchButtons.value}
        choices={TOUCH_CHOICES}
        choose={(value) => (touchButtons.value = value)}
      />
      <p class="note">
        Drag to look around, and pinch or turn the wheel to zoom. Right click opens the weapons. A gamepad
        steers with its left stick and looks with its right; its buttons are in grey. Choose a key to change
        it.
      </p>
      {Object.entries(GROUPS).map(([title, actions], index) => (
        <details key={title} open={index === 0}>
          <summary>{title}</summary>
          <ul>
            {actions.map((action) => (
              <Binding key={action} action={action} />
            ))}
          </ul>
        </details>
      ))}
      <Button action={() => (rebound.value = {})} disabled={Object.keys(rebound.value).length === 0}>
        Reset the keys
      </Button>
    </div>
  );
}
