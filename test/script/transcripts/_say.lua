-- Put in front of each transcript, after the probes' stage. A line is a subject and the values that go with it.
function say(subject, ...)
  local words = {}
  for i = 1, select("#", ...) do words[i] = tostring((select(i, ...))) end
  WriteLnToConsole(subject .. ": " .. table.concat(words, " "))
end
function near(value, wanted, margin) return math.abs(value - wanted) <= margin end
function solid(x, y) return TestRectForObstacle(x, y, x, y, true) end
function add(type, x, y) return AddGear(x, y or FLOOR - 20, type, 0, 0, 0, 0) end
