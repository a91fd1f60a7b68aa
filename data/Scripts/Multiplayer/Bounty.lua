-- Bounty: a hog that deals 30 damage to its enemies in one turn is paid 20. It stacks with any script.
-- Others can change or cancel the payment, in a pre handler of "bounty.paid".

local DAMAGE_NEEDED, REWARD = 30, 20

local hunter, dealt

HandleEvent("GameInit", "explain", "post", function()
  Goals = (Goals == "" and "" or Goals .. "|") .. "Bounty: Deal 30 damage to enemies in one turn to gain 20 health"
end)

HandleEvent("NewTurn", "start counting", "post", function()
  hunter, dealt = CurrentHedgehog, 0
end)

HandleEvent("GearDamage", "count", "post", function(event)
  local ownClan = hunter and GetHogClan(hunter)
  if ownClan and GetGearType(event.gear) == gtHedgehog and GetHogClan(event.gear) ~= ownClan then
    dealt = dealt + event.damage
  end
end)

HandleEvent("EndTurn", "pay", "post", function()
  if hunter and dealt >= DAMAGE_NEEDED and IsHogAlive(hunter) then
    RaiseEvent("bounty.paid", { hog = hunter, health = REWARD }, function(payment)
      HealHog(payment.hog, payment.health)
    end)
  end
  hunter = nil
end)
