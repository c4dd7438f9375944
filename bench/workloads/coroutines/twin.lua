local wrap, yield = coroutine.wrap, coroutine.yield

local function source(count)
  return wrap(function()
    for i = 1, count do yield(i) end
  end)
end

local function stage(from, add)
  return wrap(function()
    for n in from do yield(n + add) end
  end)
end

local chain = source(300000)
for i = 1, 9 do chain = stage(chain, i) end
local sum = 0
for n in chain do sum = sum + n end
print(string.format("%d", sum))
