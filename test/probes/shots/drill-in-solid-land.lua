-- gfSolidLand doesn't stop a drill rocket, which goes on until its fuse ends.
keepBooks()
function init() EnableGameFlags(gfSolidLand) end
function deleted(gear, kind)
  if kind == gtDrill then probe("depth", GetY(gear) - FLOOR) end
end

function start()
  AddGear(2000, FLOOR - 30, gtDrill, 0, 0, 800000, 0)
  await(function() return went[gtDrill] end)
  probe("life", went[gtDrill] - came[gtDrill])
end
