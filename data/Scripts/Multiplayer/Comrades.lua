-- Comrades: no hog is hurt in a turn of its own clan, other than the one that plays. It stacks with any script.

HandleEvent("GameInit", "explain", "post", function()
  Goals = (Goals == "" and "" or Goals .. "|") .. "Comrades: Your attacks push your allies, but do them no damage"
end)

HandleEvent("GearDamage", "spare allies", "pre", function(event)
  local isOther = CurrentHedgehog and event.gear ~= CurrentHedgehog and GetGearType(event.gear) == gtHedgehog
  if isOther and GetHogClan(event.gear) == GetHogClan(CurrentHedgehog) then CancelEvent() end
end)
