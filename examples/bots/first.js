// A first bot: it fires the shotgun at the nearest enemy.
export default {
  choose({ view }) {
    const me = view.active.hog;
    const away = (hog) => Math.abs(hog.x - me.x) + Math.abs(hog.y - me.y);
    const [target] = view.hogs.filter((hog) => hog.clan !== me.clan).sort((a, b) => away(a) - away(b));
    return target ? { type: 'attack', weapon: 'shotgun', target } : { type: 'skip' };
  },
};
