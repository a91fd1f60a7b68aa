-- A king hits harder, and takes less.
PLACES = { { 1000, 1100 }, { 500, 600 } }
keepBooks()
function init() EnableGameFlags(gfKing) end
function start()
  for round, attacker in ipairs({ "king", "subject" }) do
    for i, victim in ipairs({ "king", "subject" }) do
      local hog, name = B[i], attacker .. "_on_" .. victim
      local before = taken[hog]
      SetHealth(hog, 500); SetGearPosition(hog, 500 + 1000 * round + 400 * i, STAND); wait(300)
      AddGear(GetX(hog) - 30, STAND - 20, gtGrenade, 0, 0, 0, 1); wait(2)
      probe(name, taken[hog] - before)
      probeKick(name, hog)
      wait(5000)
      SetGearPosition(hog, 400 + 100 * i, STAND)
    end
    nextTurn(); nextTurn()
  end
end
