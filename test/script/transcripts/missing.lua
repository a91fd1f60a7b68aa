-- What functions give for a gear or team that does not exist. They go by their number of arguments.
-- GetGearVelocity and GetTeamStats are left out: Hedgewars gives what happens to lie on its stack.
local FUNCTIONS = {
{ "DeleteGear", "DeleteVisualGear", "DismissTeam", "FollowGear", "GetFlightTime", "GetGearCollisionMask",
  "GetGearElasticity", "GetGearFriction", "GetGearMessage", "GetGearPos", "GetGearPosition", "GetGearRadius",
  "GetGearTarget", "GetGearType", "GetGearValues", "GetHealth", "GetHogClan",
  "GetHogFlag", "GetHogFort", "GetHogGrave", "GetHogHat", "GetHogLevel", "GetHogName", "GetHogTeamName",
  "GetHogVoicepack", "GetState", "GetTag", "GetTeamClan", "GetTeamIndex", "GetTimer",
  "GetVisualGearType", "GetVisualGearValues", "GetX", "GetY", "HideHog", "IsHogAlive", "IsHogHidden",
  "IsHogLocal", "RestoreHog", "SetTeamLabel", "SwitchHog" },
{ "AddAmmo", "CopyPV", "GetAmmoCount", "GetAmmoTimer", "GetEffect", "HealHog", "HogTurnLeft",
  "SetFlightTime", "SetGearAIHints", "SetGearCollisionMask", "SetGearElasticity", "SetGearFriction",
  "SetGearMessage", "SetGearPos", "SetHealth", "SetHogHat", "SetHogLevel", "SetHogName", "SetHogTeamName",
  "SetState", "SetTag", "SetTeamPassive", "SetTimer" },
{ "HogSay", "SetEffect", "SetGearPosition", "SetGearTarget", "SetGearVelocity" },
{ "FindPlace" },
}
function start()
  for count, names in ipairs(FUNCTIONS) do
    for _, name in ipairs(names) do say("missing for " .. name, (_G[name](unpack({ 99999, 1, 1, 1 }, 1, count)))) end
  end
  for _, name in ipairs({ "GetTeamName", "GetClanColor", "SetGearValues", "SetVisualGearValues" }) do
    say("missing for " .. name, (_G[name](99999)))
  end
  local mine = add(gtMine, 2000)
  for _, name in ipairs(FUNCTIONS[1]) do
    if name:match("^GetHog") or name:match("^IsHog") then say("a mine for " .. name, _G[name](mine)) end
  end
end
