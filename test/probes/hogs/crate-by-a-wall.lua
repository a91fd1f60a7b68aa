-- A crate that drops with its side in a wall is not slowed by it.
function init() beam(1300, 1200, 1300, 1400) end
function start()
  local crate = SpawnAmmoCrate(1271, 1250, amGirder)
  await(function() return GetY(crate) > 1260 end)
  local began = GameTime
  await(function() return GetY(crate) > 1350 or GameTime > began + 5000 end)
  probe("fall_dur", GameTime - began)
end
