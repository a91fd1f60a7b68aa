import type { MatchSettings } from '../../client/index.js';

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

/** Teams whose hogs have names, where the server would only number them. */
export const namedTeams = (count = 2, hogsEach = 4): MatchSettings['teams'] =>
  Object.entries(SQUADS)
    .slice(0, count)
    .map(([name, hogs]) => ({ name, hogs: hogs.split(' ').slice(0, hogsEach) }));
