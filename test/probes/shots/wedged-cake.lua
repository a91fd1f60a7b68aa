-- A cake that has no room to move gives up sooner than one that can walk.
PLACES = { { 700 }, { 3300 } }
keepBooks()
function init() EnableGameFlags(gfSolidLand, gfInvulnerable) end

function start()
  for _, x in ipairs({ 684, 716 }) do PlaceSprite(x, FLOOR - 80, sprAmGirder, 6) end
  PlaceSprite(700, FLOOR - 28, sprAmGirder, 4)
  use(amCake, 10)
  await(function() return went[gtCake] end)
  probe("life_dur", went[gtCake] - came[gtCake])
end
