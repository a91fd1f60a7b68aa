-- The first bounce off land at 45 degrees. A grenade glances off it, and a mine does not.
function init()
  EnableGameFlags(gfDisableGirders)
  beam(1800, 1000, 2200, 1400)
  beam(2900, 1000, 2600, 1300)
end
local THROWS = {
  drop = { 2000, 1000, 0, 0 }, against = { 2050, 1000, -100000, 0 }, along = { 1900, 1000, 100000, 0 },
  mirrored = { 2750, 1000, 0, 0 }, roof = { 2000, 1400, 0, -600000 },
}
function start()
  for kind, type in pairs({ grenade = gtGrenade, mine = gtMine }) do
    for name, throw in pairs(THROWS) do
      local x, y, dx, dy = unpack(throw)
      local gear = AddGear(x, y, type, 0, dx, dy, 9000)
      await(function() return band(GetState(gear), gstCollision) ~= 0 end)
      local across, down = GetGearVelocity(gear)
      probe(kind .. "_" .. name .. "_dx_kick", across)
      probe(kind .. "_" .. name .. "_dy_kick", down)
      DeleteGear(gear)
    end
  end
end
