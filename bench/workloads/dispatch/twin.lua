local function class()
  local methods = {}
  methods.__index = methods
  return methods
end

local Square, Rectangle, Frame = class(), class(), class()

function Square:area() return self.side * self.side end
function Rectangle:area() return self.width * self.height end
function Frame:area() return self.inner:area() + self.border end

local function counter(step)
  local total = 0
  return function(n)
    total = total + n * step
    return total % 1000
  end
end

local shapes, counters = {}, {}
for i = 0, 99 do
  shapes[#shapes + 1] = setmetatable({ side = i }, Square)
  shapes[#shapes + 1] = setmetatable({ width = i, height = i + 1 }, Rectangle)
  shapes[#shapes + 1] = setmetatable({ inner = setmetatable({ side = i }, Square), border = 3 }, Frame)
  counters[#counters + 1] = counter(i)
end
local areas, counted = 0, 0
for round = 0, 11999 do
  for i = 1, #shapes do areas = areas + shapes[i]:area() end
  counters[round % 100 + 1] = counter(round)
  for i = 1, #counters do
    local count = counters[i]
    counted = counted + count(round) + count(1)
  end
end
print(string.format("%d %d", areas, counted))
