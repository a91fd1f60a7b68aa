-- A call with too few or too many arguments is an error, gives these values, and lets the script go on.
-- Four are left out, for which Hedgewars gives what happens to lie on its stack.
local NEEDING = {
  "AddAmmo", "AddCaption", "AddGear", "AddHog", "AddMissionHog", "AddMissionTeam", "AddPoint",
  "AddTeam", "AddVisualGear", "CopyPV", "DeclareAchievement", "DeleteGear", "DeleteVisualGear",
  "DismissTeam", "Explode", "FindPlace", "FollowGear", "GetAmmo", "GetAmmoCount", "GetAmmoName",
  "GetAmmoTimer", "GetCampaignVar", "GetClanColor", "GetEffect", "GetFlightTime", "GetGameFlag",
  "GetGearCollisionMask", "GetGearElasticity", "GetGearFriction", "GetGearMessage", "GetGearPos",
  "GetGearPosition", "GetGearRadius", "GetGearTarget", "GetGearType", "GetGearValues", "GetGearVelocity",
  "GetHealth", "GetHogClan", "GetHogFlag", "GetHogFort", "GetHogGrave", "GetHogHat",   "GetHogName", "GetHogTeamName", "GetHogVoicepack", "GetMissionVar", "GetRandom", "GetState",
  "GetTag", "GetTeamClan", "GetTeamIndex", "GetTeamName", "GetTeamStats", "GetTimer", "GetVisualGearType",
  "GetVisualGearValues", "GetX", "GetY", "HealHog", "HedgewarsScriptLoad", "HogSay",
  "HogTurnLeft", "IsHogAlive", "IsHogHidden", "IsHogLocal", "ParseCommand", "PlaceGirder", "PlaceRubber",
  "PlayMusicSound", "PlaySound", "RestoreHog", "Retreat", "SaveCampaignVar", "SaveMissionVar",
  "SendStat", "SetAmmo", "SetAmmoDelay", "SetAmmoDescriptionAppendix", "SetAmmoSlot", "SetAmmoTexts",
  "SetCinematicMode", "SetClanColor", "SetEffect", "SetFlightTime", "SetGearAIHints", "SetGearCollisionMask",
  "SetGearElasticity", "SetGearFriction", "SetGearMessage", "SetGearPos", "SetGearPosition", "SetGearTarget",
  "SetGearVelocity", "SetGravity", "SetHealth", "SetHogHat", "SetHogLevel", "SetHogName", "SetHogTeamName",
  "SetInputMask", "SetLaserSight", "SetReadyTimeLeft", "SetSoundMask", "SetState", "SetTag", "SetTeamLabel",
  "SetTeamPassive", "SetTimer", "SetTurnTimeLeft", "SetTurnTimePaused", "SetVampiric", "SetWaterLine",
  "SetWeapon", "SetWind", "SetZoom", "ShowMission", "SpawnAmmoCrate", "SpawnFakeAmmoCrate", "SpawnFakeHealthCrate",
  "SpawnFakeUtilityCrate", "SpawnHealthCrate", "SpawnSupplyCrate", "SpawnUtilityCrate", "StopMusicSound",
  "SwitchHog", "TestRectForObstacle", "WriteLnToChat", "WriteLnToConsole", "band", "bnot", "bor",
  "div"
}
local TAKING_NONE = {
  "EnableSwitchHog", "GetCurAmmoType", "GetFollowGear", "GetTurnTimePaused",
  "GetWind", "GetZoom", "MapHasBorder", "SetNextWeapon"
}
function start()
  for _, name in ipairs(NEEDING) do say("too few for " .. name, (_G[name]())) end
  for _, name in ipairs(TAKING_NONE) do say("too many for " .. name, (_G[name](1))) end
  say("too many for GetX", GetX(A[1], 1))
end
