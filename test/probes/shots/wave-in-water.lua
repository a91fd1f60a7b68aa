-- A wave goes on under water.
PLACES = { { 1000 }, { 3000 } }
keepBooks()
function deleted(gear, kind)
  if kind == gtSineGunShot then probe("wave_depth_far", GetY(gear) - WaterLine) end
end

function start()
  AddGear(200, 1900, gtSineGunShot, 0, 0, 500000, 0)
  wait(10)
end
