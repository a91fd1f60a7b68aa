/** Teams whose hogs have names, where the server would only number them. */

// prettier-ignore
const SQUADS = {
  Prickles: 'Spike Bramble Thistle Burr Nettle Holly Gorse Teasel',
  Snouts: 'Truffle Sniffs Button Nuzzle Rooter Snuffy Beetle Grub',
  Acorns: 'Hazel Conker Pecan Filbert Walnut Almond Cashew Nutmeg',
  Squalls: 'Gale Drizzle Thunder Sleet Misty Breeze Flurry Hail',
  Biscuits: 'Crumb Ginger Wafer Toffee Scone Muffin Waffle Fudge',
  Comets: 'Nova Orbit Cosmo Luna Astro Pluto Vega Zenith',
  Pebbles: 'Flint Slate Jasper Chalk Onyx Gravel Basalt Opal',
  Peppers: 'Chili Saffron Basil Clove Cumin Sage Paprika Dill',
};

export const SQUAD_COUNT = Object.keys(SQUADS).length;

export function squad(index: number, hogCount = 8): { name: string; hogs: string[] } {
  const [name, hogs] = Object.entries(SQUADS)[index % SQUAD_COUNT]!;
  return { name, hogs: hogs.split(' ').slice(0, hogCount) };
}

/** A team for each of `clans`. */
export const namedTeams = (clans = [0, 1], hogCount = 4) =>
  clans.map((clan, index) => ({ ...squad(index, hogCount), clan }));
