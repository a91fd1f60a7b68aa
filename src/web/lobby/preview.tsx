import { useEffect, useRef, useState } from 'preact/hooks';
import { loadRules, type Client, type RoomInfo } from '../../client/index.js';
import { overview } from '../../picture/scene.js';
import { CanvasSurface } from '../canvas-surface.js';
import { attempt, showStatus } from '../notices.js';
import { loadScene } from '../play/scene.js';

/** Settings that follow one another quickly are not worth a picture each. */
const DRAW_AFTER_MS = 150;

/** The land of the room's match, as it will be. `onColors` is told the colour of each team. */
export function Preview(props: { client: Client; room: RoomInfo; onColors: (colors: number[]) => void }) {
  const { client, room, onColors } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [drawn, setDrawn] = useState<string>();
  const wanted = JSON.stringify([room.config, room.contentHash]);
  useEffect(() => {
    let stale = false;
    const isWanted = () => !stale && client.room?.phase === 'lobby';
    async function draw() {
      if (!isWanted() || drawn === wanted) return;
      const [rules, bundle] = await Promise.all([loadRules(room.rules), client.bundle()]).finally(() =>
        showStatus(),
      );
      if (!isWanted()) return;
      const match = rules.create(room.config, bundle);
      const scene = await loadScene(match);
      if (!isWanted()) return;
      const [surface, view] = [new CanvasSurface(canvas.current!), match.view()];
      scene.draw(surface, view, overview(view, surface), { labels: false });
      setDrawn(wanted);
      onColors(view.teams.map(({ color }) => color));
    }
    const timer = setTimeout(() => void attempt(draw), DRAW_AFTER_MS);
    return () => {
      stale = true;
      clearTimeout(timer);
    };
  }, [wanted, room.phase]);
  return (
    <div role="img" aria-label="The land of the match">
      <canvas ref={canvas} class={drawn === wanted ? 'preview drawn' : 'preview'} width={1200} height={560} />
    </div>
  );
}
