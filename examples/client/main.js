import { browserCache, connect, Playhead } from 'hogstep/client';

const server = new URLSearchParams(location.search).get('server') ?? 'http://127.0.0.1:7480';
const KEYS = { ArrowLeft: 'left', ArrowRight: 'right', ArrowUp: 'up', ArrowDown: 'down', Space: 'attack' };
const pen = document.querySelector('canvas').getContext('2d');
const status = document.querySelector('p');
let playhead;

function draw() {
  const { land, hogs, gears, teams, active } = playhead.advance().view();
  const focus = active?.hog ?? gears.find((gear) => gear.moving) ?? hogs[0] ?? { x: 0, y: 0 };
  const [left, top] = [Math.round(focus.x) - 450, Math.round(focus.y) - 250];
  pen.reset();
  pen.translate(-left, -top);
  pen.fillStyle = 'tan';
  for (let y = top & ~3; y < top + 500; y += 4) {
    for (let x = left & ~3; x < left + 900; x += 4) if (land.isSolid(x, y)) pen.fillRect(x, y, 4, 4);
  }
  for (const { x, y, radius, team, name, health } of [...gears, ...hogs]) {
    pen.fillStyle = name ? `#${teams[team].color.toString(16).padStart(6, '0')}` : 'black';
    pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    if (name) pen.fillText(`${name}: ${health}`, x - 25, y - 15);
  }
  requestAnimationFrame(draw);
}

const client = await connect(server, { name: 'Ann', cache: browserCache() });
client.on('match', () => {
  if (playhead) return; // After a reconnection, the playhead goes on by itself.
  playhead = new Playhead(client);
  playhead.on('event', (event) => {
    if (event.type === 'turnStart') status.textContent = event.team === client.team ? 'Your turn' : 'Wait';
    if (event.type === 'attack') status.textContent = `Fired: ${event.weapon}`;
  });
  draw();
});
onkeydown = onkeyup = ({ type, code, repeat }) => {
  if (repeat) return;
  if (code in KEYS) playhead?.input({ type: type === 'keydown' ? 'press' : 'release', key: KEYS[code] });
  if (code === 'Digit1') playhead?.input({ type: 'weapon', weapon: 'bazooka' });
};

await client.createRoom({ visibility: 'unlisted', settings: { map: 'Summit' } });
await client.sit();
await client.addBot('level3');
await client.ready();
await client.start();
const { reason } = await client.finished();
status.textContent = `Over: ${reason}`;
