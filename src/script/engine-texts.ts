/** The texts that scripts for Hedgewars after 1.0 fetch with GetEngineString. The wording is hogstep's own. */

/** By kind, and then by the constant that names each. `%1` stands for a name that the script fills in. */
export const ENGINE_TEXTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  TMsgStrId: {
    sidDraw: 'The match ends in a draw.',
    sidWinner: '%1 has won the match!',
    sidEmptyCrate: 'There is nothing in this crate.',
  },
  TGoalStrId: {
    gidKing: 'Guard your king: when he falls, so does his team',
    gidPlaceHog: 'Take your places: each hog first chooses where it stands',
    gidPlaceKing: 'Seat your king: he first chooses where he stands',
  },
};

/** Each kind numbers its texts from 0. */
export const ENGINE_TEXT_IDS: Readonly<Record<string, number>> = Object.fromEntries(
  Object.values(ENGINE_TEXTS).flatMap((texts) => Object.keys(texts).map((name, id) => [name, id])),
);
