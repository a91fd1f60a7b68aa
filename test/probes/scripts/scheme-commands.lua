-- ParseCommand changes the scheme in the middle of a match.
keepBooks()
function start()
  for _, command in ipairs({ "turntime 12000", "damagepct 200", "gmflags " .. gfSolidLand }) do ParseCommand(command) end
  Explode(GetX(B[1]), GetY(B[1]), 10)
  probe("damage_hp", taken[B[1]])
  probe("solid", GetGameFlag(gfSolidLand))
  probe("variable", DamagePercent)
  nextTurn()
  probe("clock", TurnTimeLeft)
end
