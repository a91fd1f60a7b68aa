-- gfBorder, gfBottomBorder, gfShoppaBorder and gfInvulnerable, and that a border bars strikes.
local STRIKES = { "amAirAttack", "amMineStrike", "amNapalm", "amDrillStrike", "amPiano" }
function onAmmoStoreInit() for _, name in ipairs(STRIKES) do SetAmmo(_G[name], 2, 0, 0, 1) end end
function init() EnableGameFlags(gfBorder, gfBottomBorder, gfShoppaBorder, gfInvulnerable) end
local function solid(x, y) return TestRectForObstacle(x, y, x, y, true) end
local function thickness(x, y, dx, dy)
  local count = 0
  while solid(x + dx * count, y + dy * count) and count < 50 do count = count + 1 end
  return count
end
function start()
  probe("has_border", MapHasBorder())
  probe("left_wall", thickness(LeftX, 500, 1, 0))
  probe("right_wall", thickness(RightX, 500, -1, 0))
  probe("roof", thickness(2000, TopY, 0, 1))
  probe("floor", thickness(40, WaterLine - 1, 0, -1))
  Explode(LeftX, 500, 30); Explode(40, WaterLine - 1, 30)
  probe("wall_survives", solid(LeftX + 2, 500))
  probe("floor_survives", solid(40, WaterLine - 2))
  for _, name in ipairs(STRIKES) do probe(name, GetAmmoCount(A[1], _G[name])) end
  AddGear(GetX(B[1]), GetY(B[1]), gtGrenade, 0, 0, 0, 1)
  nextTurn()
  probe("invulnerable_health", GetHealth(B[1]))
  probe("invulnerable_after_own_turn", GetEffect(A[1], heInvulnerable))
end
