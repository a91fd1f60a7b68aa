-- The Toll Bridge: bring the bridge down, get past the toll keepers and fetch the medicine.
-- It keeps to what the libraries document, so it also runs on a data folder's own copies of them.

HedgewarsScriptLoad("/Scripts/Locale.lua")
HedgewarsScriptLoad("/Scripts/SimpleMission.lua")
HedgewarsScriptLoad("/Scripts/Animate.lua")

local GROUND = 1702
local STANDING = GROUND - 10
local RIVER_X = 1750
local LOOKOUT_X = 1500
local ROUNDS = 6

local TITLE = loc("The Toll Bridge")
local GOALS = table.concat({
  loc("Shoot the winch on the floating rock to lower the bridge."),
  string.format(loc("Collect the medicine in the cave within %d rounds."), ROUNDS),
  loc("Bramble, Granny Sorrel and the medicine must stay in one piece."),
}, "|")

local NAMES = {
  hero = loc("Bramble"),
  granny = loc("Granny Sorrel"),
  chief = loc("Tollmaster Burr"),
  keeper = loc("Nettle"),
}
local VILLAGE = loc("Village")

SimpleMission({
  missionTitle = TITLE,
  missionIcon = 1,
  goalText = GOALS,
  wind = -10,
  initVars = {
    Theme = "Meadow",
    Map = "",
    MapGen = mgDrawn,
    MapFeatureSize = 12,
    GameFlags = gfDisableLandObjects + gfDisableGirders + gfPerHogAmmo,
    TurnTime = 40000,
    Ready = 0,
  },
  teams = {
    {
      isMissionTeam = true,
      clanID = 0,
      hogs = {
        {
          id = "hero", name = NAMES.hero, x = 1400, y = STANDING, health = 120,
          ammo = { [amBazooka] = 100, [amGrenade] = 2, [amShotgun] = 2, [amFirePunch] = 100, [amGirder] = 2 },
        },
      },
    },
    {
      name = VILLAGE,
      clanID = 0,
      -- The bot level keeps this team, which never moves, from being offered as a seat.
      hogs = { { id = "granny", name = NAMES.granny, x = 1130, y = STANDING, health = 70, poisoned = 2, botLevel = 5 } },
    },
    {
      name = loc("Toll Keepers"),
      clanID = 1,
      hogs = {
        { name = NAMES.chief, x = 2420, y = 1462, health = 60, botLevel = 4, faceLeft = true, ammo = { [amGrenade] = 100 } },
        { name = NAMES.keeper, x = 2380, y = STANDING, health = 45, botLevel = 3, faceLeft = true, ammo = { [amFirePunch] = 100 } },
      },
    },
  },
  gears = {
    { id = "winch", type = gtTarget, x = 2000, y = 1436 },
    { id = "medicine", type = gtCase, crateType = "health", x = 2610, y = GROUND - 16 },
    { type = gtExplosives, x = 2465, y = 1455 },
    { type = gtMine, x = 2090, y = GROUND - 4, timer = 2000 },
    { type = gtCase, crateType = "supply", ammoType = amBaseballBat, x = 1960, y = GROUND - 17 },
  },
  customGoals = {
    { type = "destroy", id = "winch" },
    { type = "collect", id = "medicine", failText = loc("The medicine is gone.") },
  },
  customNonGoals = {
    { type = "destroy", id = "hero", failText = loc("Bramble never came home.") },
    { type = "destroy", id = "granny", failText = loc("Granny Sorrel needed medicine, not that.") },
    { type = "rounds", rounds = ROUNDS, failText = loc("Night fell before the medicine came.") },
  },
})

-- SimpleMission has defined its handlers, so the story adds to them.
local function after(name, handler)
  local first = _G[name]
  _G[name] = function(...)
    if first then first(...) end
    handler(...)
  end
end

-- Hogs are added in the order of the table above.
local cast, roles = {}, { "hero", "granny", "chief", "keeper" }
local winch, winchBrokeInRound

local function stroke(width, fromX, fromY, toX, toY, erase)
  AddPoint(fromX, fromY, width, erase)
  AddPoint(toX, toY)
end

local function drawValley()
  stroke(39, 1000, 1900, 2750, 1900) -- The banks,
  stroke(31, RIVER_X, 1600, RIVER_X, 2200, true) -- the river between them,
  stroke(12, 1260, 1715, 1270, 1715) -- a mound that shelters Granny,
  stroke(35, 2400, 1650, 2650, 1650) -- the keepers' hill,
  stroke(7, 2150, 1663, 2620, 1663, true) -- its cave,
  stroke(6, 1985, 1480, 2015, 1480) -- and the winch's rock.
  FlushPoints()
end

-- Without `swh = false`, a step would hand the turn to the speaker.
local function say(who, text, manner, ticks)
  return { func = AnimSay, swh = false, args = { cast[who], text, manner, ticks } }
end

local function look(gear)
  return { func = FollowGear, swh = false, args = { gear } }
end

local function showGoals()
  FollowGear(cast.hero)
  ShowMission(TITLE, loc("Scenario"), GOALS, 1, 8000)
end

local function playOpening()
  local steps = {
    { func = HideMission, swh = false, args = {} },
    { func = AnimTurn, args = { cast.hero, "Left" } },
    say("granny", loc("It's only a cough, dear. A green one."), SAY_SAY, 2500),
    say("hero", loc("I'll be back with your medicine by nightfall."), SAY_SAY, 2500),
    { func = AnimMove, args = { cast.hero, "Right", LOOKOUT_X, 0 } },
    look(cast.chief),
    say("chief", loc("The bridge stays up! The toll is nine hundred acorns!"), SAY_SHOUT, 3000),
    look(winch),
    { func = AnimCaption, swh = false, args = { cast.hero, loc("One rusty winch holds the bridge."), 2000 } },
    look(cast.hero),
    say("hero", loc("I wonder if they take bazookas."), SAY_THINK, 2000),
  }
  AddSkipFunction(steps, function()
    AnimSetGearPosition(cast.hero, LOOKOUT_X, STANDING)
    AnimTurn(cast.hero, "Right")
  end, {})
  AddAnim(steps)
  AddFunction({ func = showGoals, args = {} })
end

local function laySpan(x)
  PlaceSprite(x, GROUND + 8, sprAmGirder, 4)
  AddVisualGear(x, GROUND, vgtDust, 0, false)
  PlaySound(sndPlaced)
end

local function lowerBridge()
  local near, far = RIVER_X - 80, RIVER_X + 80
  local steps = {
    { func = laySpan, swh = false, args = { far } },
    { func = AnimWait, swh = false, args = { cast.hero, 600 } },
    { func = laySpan, swh = false, args = { near } },
    say("chief", loc("That winch was an antique!"), SAY_SHOUT, 2000),
    say("keeper", loc("No rockets in my cave. The medicine is fragile!"), SAY_SHOUT, 2500),
  }
  AddSkipFunction(steps, function()
    laySpan(far)
    laySpan(near)
  end, {})
  AddAnim(steps)
end

-- The bridge waits for Bramble's next turn, so that the scene takes no turn from anyone else.
local function bridgeIsDue()
  return winchBrokeInRound ~= nil and TotalRounds > winchBrokeInRound and CurrentHedgehog == cast.hero
end

local function heroIsUp()
  return TotalRounds >= 0 and CurrentHedgehog == cast.hero
end

after("onGameInit", function()
  drawValley()
  AnimInit(true)
end)

after("onGameStart", function()
  SetTeamPassive(VILLAGE, true)
  AddEvent(heroIsUp, {}, playOpening, {}, 0)
  AddEvent(bridgeIsDue, {}, lowerBridge, {}, 0)
end)

after("onGearAdd", function(gear)
  if GetGearType(gear) == gtTarget then winch = gear end
  if GetGearType(gear) == gtHedgehog and roles[1] then cast[table.remove(roles, 1)] = gear end
end)

after("onGearDelete", function(gear)
  if gear ~= winch then return end
  winchBrokeInRound = TotalRounds
  AddCaption(loc("The winch is broken, and the bridge begins to creak..."))
end)

after("onGameTick", function()
  AnimUnWait()
  if not ShowAnimation() then return end
  ExecuteAfterAnimations()
  CheckEvents()
end)

after("onPrecise", function()
  if AnimInProgress() then SetAnimSkip(true) end
end)
