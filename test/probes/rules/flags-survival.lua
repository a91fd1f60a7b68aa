-- gfAISurvival revives a bot's hog, and not a player's.
PLACES = { { 1000 }, { 1400, 1600 } }
local revived = 0
function onGearResurrect() revived = revived + 1 end
function init()
  EnableGameFlags(gfAISurvival)
  AddTeam("C", -3, "Grave", "Castle", "Default", "hedgewars")
  bot = AddHog("C", 5, 40, "NoHat"); SetGearPosition(bot, 2500, STAND)
end
function start()
  probe("bot_effect", GetEffect(bot, heResurrectable))
  SetHealth(bot, 0); SetHealth(B[2], 0)
  nextTurn()
  probe("revived", revived)
  probe("bot_health", GetHealth(bot))
  probe("player_health", GetHealth(B[2]))
  probe("kills", GetTeamStats("A").AIKills)
end
