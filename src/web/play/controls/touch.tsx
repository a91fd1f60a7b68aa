/** The buttons of a touch screen: steering under the left thumb, and attack and jumps under the right. */
import { ACTIONS, type Act, type Action } from './actions.js';

function TouchButton({ action, act }: { action: Action; act: Act }) {
  const { title, touch = title } = ACTIONS[action];
  const press = ({ currentTarget, pointerId }: PointerEvent) => {
    (currentTarget as Element).setPointerCapture(pointerId);
    act(action, true);
  };
  // A screen reader or a switch gives a click with no press before it.
  const tap = ({ pointerType }: MouseEvent & { pointerType?: string }) => {
    if (pointerType === '' && act(action, true)) act(action, false);
  };
  return (
    <button
      type="button"
      name={action}
      tabIndex={-1}
      aria-label={touch.length === 1 ? title : undefined}
      onPointerDown={press}
      onLostPointerCapture={() => act(action, false)}
      onClick={tap}
    >
      {touch}
    </button>
  );
}

/** `extras` are the actions that only some weapons and scripts have a use for. */
export function TouchButtons({ act, idle, extras }: { act: Act; idle: boolean; extras: Action[] }) {
  const cluster = (look: string, actions: Action[]) => (
    <div class={`thumb ${look}`} role="group" aria-label={look} hidden={idle}>
      {actions.map((action) => (
        <TouchButton key={action} action={action} act={act} />
      ))}
    </div>
  );
  return (
    <>
      {cluster('steer', ['left', 'right', 'up', 'down'])}
      {cluster('strike', ['attack', 'longJump', 'highJump', 'precise', ...extras])}
    </>
  );
}
