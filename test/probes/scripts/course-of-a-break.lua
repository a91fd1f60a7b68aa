-- The break between two turns, to the tick. Its waits stand still while anything moves.
PLACES = { { 1000, 600 }, { 1400 } }
local ended, crate, begun
function onEndTurn() ended = GameTime end
function onCaseDrop() crate = GameTime end
function onNewTurn() turns, begun = turns + 1, GameTime end
local function pass(name)
  nextTurn()
  probe(name .. "_to_crate", crate - ended)
  probe(name .. "_to_turn", begun - ended)
end
function start()
  probe("first_turn", begun)
  pass("empty")
  Explode(600, STAND, 10, EXPLDoNotTouchAny + EXPLDontDraw)
  pass("hurt")
  SetEffect(A[2], hePoisoned, 5)
  pass("poisoned")
  SetEffect(A[2], hePoisoned, 0)
  EndTurn(true)
  wait(300)
  AddGear(3300, FLOOR - 5, gtGrenade, 0, 0, 0, 2000)
  await(function() return begun > ended end)
  probe("held_up_dur", begun - ended)
  -- A turn that ends between two shots first waits as for the second.
  take(amShotgun, 100)
  hold(gmAttack, 1)
  wait(5)
  Explode(600, STAND, 10, EXPLDoNotTouchAny + EXPLDontDraw)
  local cut = GameTime
  nextTurn()
  probe("cut_between_shots_dur", begun - cut)
end
