/** A script for a cheap match on open ground that ends at a turn. `eachTurn` is Lua that can read `turn`. */
export const shortMatch = (lastTurn, eachTurn = '') => `
  function onGameInit()
    EnableGameFlags(gfDisableLandObjects)
    MapGen, Ready, Delay, CaseFreq, MinesNum, Explosives = mgDrawn, 0, 0, 0, 0, 0
    AddPoint(1500, 1600, 20)
    AddPoint(2300, 1600)
  end
  local turn = 0
  function onNewTurn()
    turn = turn + 1
    ${eachTurn}
    if turn == ${lastTurn} then EndGame() end
  end`;
