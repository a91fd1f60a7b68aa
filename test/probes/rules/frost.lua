-- The turns that a frozen hog misses, as its ice melts.
PLACES = { { 1000 }, { 1400, 1500 } }
function start()
  SetEffect(B[1], heFrozen, 199999)
  for turn = 2, 10 do
    nextTurn()
    local frost = GetEffect(B[1], heFrozen)
    probe("frost_" .. turn, frost > 255 and frost or 0)
    probe("plays_" .. turn, CurrentHedgehog == B[1])
  end
  SetEffect(B[1], heFrozen, 199999); SetEffect(B[2], heFrozen, 199999)
  local before = turns
  repeat nextTurn() until GetHogClan(CurrentHedgehog) == 1
  probe("turns_while_all_frozen", turns - before)
end
