-- The events of Animate.lua: actions that wait for a condition.

-- Removal makes a new list, so an action may add and remove events while the old one is walked.
local events = {}

local function sameArguments(a, b)
  a, b = a or {}, b or {}
  for index = 1, math.max(table.maxn(a), table.maxn(b)) do
    if a[index] ~= b[index] then return false end
  end
  return true
end

local function removeWhere(matches)
  local kept = {}
  for _, event in ipairs(events) do
    if matches(event) then event.removed = true else kept[#kept + 1] = event end
  end
  events = kept
end

function AddEvent(condition, conditionArgs, action, actionArgs, eventType)
  if type(condition) ~= "function" or type(action) ~= "function" then
    error("an event needs a function as its condition and one as its action", 2)
  end
  events[#events + 1] = {
    condition = condition,
    conditionArgs = conditionArgs or {},
    action = action,
    actionArgs = actionArgs or {},
    repeats = eventType == 1,
  }
end

function AddNewEvent(condition, conditionArgs, action, actionArgs, eventType)
  for _, event in ipairs(events) do
    if event.condition == condition and sameArguments(event.conditionArgs, conditionArgs)
      and event.action == action and sameArguments(event.actionArgs, actionArgs) then
      return
    end
  end
  AddEvent(condition, conditionArgs, action, actionArgs, eventType)
end

function RemoveEventFunc(condition, conditionArgs)
  removeWhere(function(event)
    return event.condition == condition
      and (conditionArgs == nil or sameArguments(event.conditionArgs, conditionArgs))
  end)
end

local function fire(event)
  if not event.repeats then
    removeWhere(function(other) return other == event end)
  end
  event.action(unpack(event.actionArgs, 1, table.maxn(event.actionArgs)))
end

function CheckEvents()
  local list = events
  for index = 1, #list do
    local event = list[index]
    local args = event.conditionArgs
    if not event.removed and event.condition(unpack(args, 1, table.maxn(args))) then fire(event) end
  end
end
