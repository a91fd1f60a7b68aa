-- The second sticky mine or cleaver can be thrown while the first still flies.
PLACES = { { 500 }, { 2000 } }
keepBooks()
function start()
  for _, name in ipairs({ "SMine", "Knife" }) do
    HogTurnLeft(CurrentHedgehog, false)
    aimAt(200)
    use(_G["am" .. name], 900)
    local clock = TurnTimeLeft
    wait(100)
    probe(name .. "_clock_ran_dur", clock - TurnTimeLeft)
    probe(name .. "_ammo_after_one", GetAmmoCount(CurrentHedgehog, _G["am" .. name]))
    hold(gmAttack, 600)
    wait(10)
    probe(name .. "_thrown", made[_G["gt" .. name]])
    probe(name .. "_retreat_dur", TurnTimeLeft)
    probe(name .. "_ammo", GetAmmoCount(CurrentHedgehog, _G["am" .. name]))
    nextTurn()
  end
end
