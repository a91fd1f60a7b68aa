/** Things that only clients show or play, in the order of their numbers in the Lua API. */
const words = (text: string) => text.trim().split(/\s+/);

export const SOUNDS = words(`
  None GrenadeImpact Explosion ThrowPowerUp ThrowRelease Splash ShotgunReload ShotgunFire GraveImpact
  MineImpact MineTick MudballImpact Pickhammer Gun Bee Jump1 Jump2 Jump3 YesSir Laugh IllGetYou
  JustYouWait Incoming Missed Stupid FirstBlood Boring ByeBye SameTeam Nutter Reinforce Traitor Regret
  EnemyDown Coward Hurry WatchIt Kamikaze Cake Ow1 Ow2 Ow3 Ow4 FirePunch1 FirePunch2 FirePunch3 FirePunch4
  FirePunch5 FirePunch6 Melon Hellish Yoohoo RCPlane WhipCrack RideOfTheValkyries Denied Placed
  BaseballBat Vaporize Warp SuddenDeath Mortar Shutter Homerun Molotov Cover UhOh Oops Nooo Hello RopeShot
  RopeAttach RopeRelease SwitchHog Victory Flawless SniperReload Steps LowGravity HellishImpact1
  HellishImpact2 HellishImpact3 HellishImpact4 MelonImpact Droplet1 Droplet2 Droplet3 EggBreak DrillRocket
  PoisonCough PoisonMoan BirdyLay Whistle BeeWater Piano0 Piano1 Piano2 Piano3 Piano4 Piano5 Piano6 Piano7
  Piano8 Skip SineGun Ooff1 Ooff2 Ooff3 Whack Comeonthen Parachute Bump Resurrector Plane Tardis
  FrozenHogImpact IceBeam HogFreeze AirMineImpact KnifeImpact ExtraTime LaserSight Invulnerable
  JetpackLaunch JetpackBoost PortalShot PortalSwitch PortalOpen BlowTorch Countdown1 Countdown2 Countdown3
  Countdown4 CreeperDrop CreeperWater CreeperDie Custom1 Custom2 Custom3 Custom4 Custom5 Custom6 Custom7
  Custom8 Minigun Flamethrower IceBeamIdle LandGun CaseImpact ExtraDamage FirePunchHit Grenade
  ThisOneIsMine WhatThe SoLong OhDear GonnaGetYou Drat Bugger Amazing Brilliant Excellent Fire WatchThis
  RunAway Revenge CutItOut LeaveMeAlone Ouch Hmm Kiss FlyAway PlaneWater`);

export const SPRITES = words(`
  Water Cloud Bomb BigDigit BigDigitGray BigDigitGreen BigDigitRed Frame Lag Arrow BazookaShell TargetP
  Bee SmokeTrace RopeHook Explosion50 MineOff MineOn MineDead Case FAid Dynamite Power ClusterBomb
  ClusterParticle Flame Horizont HorizontL HorizontR Sky SkyL SkyR AMSlot AMAmmos AMAmmosBW AMSlotKeys
  AMCorners Finger AirBomb Airplane AmAirplane AmGirder HHTelepMask Switch Parachute Target RopeNode
  Question PowerBar WindBar WindL WindR Flake HandRope HandBazooka HandShotgun HandDEagle HandAirAttack
  HandBaseball PHammer HandBlowTorch BlowTorch Teleport HHDeath Shotgun DEagle HHIdle Mortar TurnsLeft
  Kamikaze Whip Kowtow Sad Wave Hurrah Lemonade Shrug Juggle ExplPart ExplPart2 CakeWalk CakeDown
  Watermelon EvilTrace HellishBomb Seduction Dress Censored Drill HandDrill HandBallgun Balls Plane
  HandPlane Utility Invulnerable Vampiric Girder SpeechCorner SpeechEdge SpeechTail ThoughtCorner
  ThoughtEdge ThoughtTail ShoutCorner ShoutEdge ShoutTail SniperRifle Bubbles Jetpack Health HandMolotov
  Molotov Smoke SmokeWhite Shell Dust SnowDust Explosives ExplosivesRoll AmTeleport Splash Droplet Birdy
  HandCake HandConstruction HandGrenade HandMelon HandMortar HandSkip HandCluster HandDynamite HandHellish
  HandMine HandSeduction HandVamp BigExplosion SmokeRing BeeTrace Egg TargetBee HandBee Feather Piano
  HandSineGun PortalGun Portal Cheese HandCheese HandFlamethrower Chunk Note SMineOff SMineOn HandSMine
  Hammer HandResurrector Cross AirDrill NapalmBomb BulletHit Snowball HandSnowball Snow SDFlake SDWater
  SDCloud SDSplash SDDroplet Tardis Slider Botlevels HandKnife Knife Star IceTexture IceGun FrozenHog
  AmRubber Boing Custom1 Custom2 Custom3 Custom4 Custom5 Custom6 Custom7 Custom8 FrozenAirMine AirMine
  HandAirMine FlakeL SDFlakeL CloudL SDCloudL Creeper HandCreeper Minigun SliderInverted FingerBack
  FingerBackInv TargetPBack TargetPBackInv HealthHud HealthPoisonHud VampHud KarmaHud MedicHud
  MedicPoisonHud HaloHud InvulnHUD AmPiano HandLandGun FirePunch ThroughWrap`);

export const VISUAL_GEARS = words(`
  Flake Cloud ExplPart ExplPart2 Fire SmallDamageTag TeamHealthSorter SpeechBubble Bubble Steam Ammo Smoke
  SmokeWhite Shell Dust Splash Droplet SmokeRing BeeTrace Egg Feather HealthTag SmokeTrace EvilTrace
  Explosion BigExplosion Chunk Note LineTrail BulletHit Circle SmoothWindBar StraightShot NoPlaceWarn`);

export const STATISTICS = words(`
  GameResult MaxStepDamage MaxStepKills KilledHHs ClanHealth TeamStats PlayerKills MaxTeamDamage
  MaxTeamKills MaxTurnSkips CustomAchievement GraphTitle PointType TeamRank EverAfter`);

export const CAPTION_GROUPS = words(`
  GameState Ammoinfo Volume Message Message2 Ammostate`);
