/** What lies over the canvas both in a live match and in a replay. */
import type { ComponentChildren } from 'preact';
import { Button } from '../ui/controls.js';
import { Dialog } from '../ui/dialog.js';
import { Mount } from '../ui/parts.js';
import { CaptionLines, MissionPanel } from './captions.js';
import { showsTouch } from './controls/actions.js';
import { ControlSettings } from './controls/settings.js';
import { HudParts } from './hud.js';
import type { Stage } from './stage.js';

interface OverlaysProps {
  stage: Stage;
  /** Classes for the layout. */
  look: string;
  /** Buttons for the corner, and for the menu. */
  tools: ComponentChildren;
  menu: ComponentChildren;
  /** It goes under the captions. */
  notes?: ComponentChildren;
  children: ComponentChildren;
}

export function Overlays({ stage, look, tools, menu, notes, children }: OverlaysProps) {
  const { panel, captions, mood } = stage;
  const close = () => (panel.value = undefined);
  const showGoals = () => {
    if (!captions.panel.value) captions.togglePanel();
    close();
  };
  return (
    <>
      <Mount element={stage.canvas} />
      {mood.value === 'loading' && <p class="waiting">Downloading the scenery…</p>}
      <div class={`hud ${look} ${mood.value} ${showsTouch.value ? 'touch' : ''}`}>
        <div class="tools">
          {captions.hasGoals.value && (
            <Button look="roomy" action={() => captions.togglePanel()}>
              Goals
            </Button>
          )}
          {tools}
          <Button action={() => (panel.value = 'menu')}>Menu</Button>
        </div>
        <HudParts hud={stage.hud} openWeapons={() => stage.act('weapons', true)} />
        <div class="headlines">
          {notes}
          <CaptionLines captions={captions} />
          <MissionPanel captions={captions} />
        </div>
        {children}
      </div>
      {panel.value === 'menu' && (
        <Dialog title="Menu" look="menu" close={close}>
          {captions.hasGoals.value && <Button action={showGoals}>Goals and rules</Button>}
          <Button action={() => (panel.value = 'controls')}>Controls and sound</Button>
          {menu}
        </Dialog>
      )}
      {panel.value === 'controls' && (
        <Dialog title="Controls and sound" close={close}>
          <ControlSettings />
        </Dialog>
      )}
    </>
  );
}
