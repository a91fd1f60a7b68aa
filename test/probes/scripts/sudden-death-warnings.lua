-- The break before some of the last rounds is longer, for a warning.
function init() SuddenDeathTurns = 9 end
local ended, opening
function onEndTurn() ended = GameTime end
function onGearDelete(gear) if GetGearType(gear) == gtATStartGame then opening = GameTime end end
function start()
  probe("opening_gear_ends", opening)
  probe("first_turn", GameTime)
  for turn = 2, 22 do
    nextTurn()
    probe("break_before_" .. turn, GameTime - ended)
  end
end
