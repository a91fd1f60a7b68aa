/** Scripts' texts, which name Hedgewars' default keys in brackets. Each is shown as what this player has to press. */
import { labelOf, showsTouch, type Action } from './controls/actions.js';

const NAMED = new Map<string, Action>([
  ...(['left', 'right', 'up', 'down', 'attack', 'precise', 'weapons', 'fuse', 'switch'] as const).map(
    (action) => [action, action] as const,
  ),
  ['space', 'attack'],
  ['enter', 'longJump'],
  ['long jump', 'longJump'],
  ['backspace', 'highJump'],
  ['high jump', 'highJump'],
  ['left shift', 'precise'],
  ['tab', 'switch'],
  ['tabulator', 'switch'],
  ['m', 'mission'],
  ['p', 'pause'],
  ['esc', 'menu'],
  ['h', 'follow'],
]);

function actionNamed(name: string): Action | undefined {
  const lower = name.toLowerCase();
  if (showsTouch.value && lower === 'right click') return 'weapons';
  if (/^[1-5]$/.test(name)) return showsTouch.value ? 'fuse' : (`fuse${name}` as Action);
  return NAMED.get(lower);
}

export function WithKeys({ text }: { text: string }) {
  const pieces = text.split(/\[([\w ]{1,12})\]/).map((piece, index) => {
    const action = index % 2 ? actionNamed(piece) : undefined;
    return action ? <kbd>{labelOf(action)}</kbd> : index % 2 ? `[${piece}]` : piece;
  });
  return <>{pieces}</>;
}

/** `|` breaks a line. */
export function ScriptText({ text }: { text: string }) {
  return (
    <>
      {text.split('|').map((line, index) => (
        <p key={index}>
          <WithKeys text={line} />
        </p>
      ))}
    </>
  );
}
