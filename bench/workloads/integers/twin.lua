local function divisors(limit)
  local sum = 0
  for i = 1, limit do
    for j = 1, limit do
      local a, b = i, j
      while b ~= 0 do
        local rest = a % b -- gopher-lua gets `a, b = b, a % b` wrong
        a = b
        b = rest
      end
      sum = sum + a
    end
  end
  return sum
end

local function pairs(limit)
  local sum = 0
  for i = 0, limit - 1 do
    for j = 0, limit - 1 do
      sum = sum + (i * j - j)
    end
  end
  return sum
end

local function walk(steps)
  local state, place = 1, 0
  for _ = 1, steps do
    state = state * 48271 % 2147483647
    if state % 2 == 0 then place = place + 1 else place = place - 1 end
  end
  return place
end

print(string.format("%d %d %d", divisors(1000), pairs(4000), walk(5000000)))
