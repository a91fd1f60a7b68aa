/** The colours of clans. A colour is what makes teams a clan, so no two clans can have the same one. */

export const CLAN_COLORS: readonly number[] = [
  0xff0204, 0x4980c1, 0x1de6ba, 0xb541ef, 0xe55bb0, 0x20bf00, 0xfe8b0e, 0x8f5902, 0xffff01,
];

/**
 * The colour of each team in a match's settings. A clan gets the first colour that one of its teams asks for
 * and that no other clan has got by then. One without gets its standard colour, or else the first that is free.
 * Players bring their favourite colours to a room, so a clash is settled rather than refused.
 */
export function clanColors(teams: readonly { clan?: number; color?: number }[]): number[] {
  const clans = teams.map(({ clan }, index) => clan ?? index);
  const colors = new Map<number, number>();
  const offer = (clan: number, color: number | undefined) => {
    if (color !== undefined && !colors.has(clan) && ![...colors.values()].includes(color))
      colors.set(clan, color);
  };
  clans.forEach((clan, index) => offer(clan, teams[index]!.color));
  for (const clan of clans) offer(clan, CLAN_COLORS[clan]);
  for (const clan of clans) for (const color of CLAN_COLORS) offer(clan, color);
  return clans.map((clan) => colors.get(clan)!);
}
