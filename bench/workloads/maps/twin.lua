local function words()
  local counts, state = {}, 1
  for _ = 1, 500000 do
    state = state * 48271 % 2147483647
    local word = "word" .. state % 5000
    counts[word] = (counts[word] or 0) + 1
  end
  local score = 0
  for word, count in pairs(counts) do score = score + #word * count end
  return score
end

local function churn()
  local seen, state, hits = {}, 1, 0
  for _ = 1, 2000000 do
    state = state * 48271 % 2147483647
    local key = state % 20000 * 7919
    if seen[key] then
      seen[key] = nil
      hits = hits + 1
    else
      seen[key] = true
    end
  end
  return hits
end

local function text()
  local byte, sevens = string.byte, 0
  for round = 0, 99 do
    local parts = {}
    for i = 0, 1999 do parts[i + 1] = tostring(round * i) end
    local line = table.concat(parts, ",")
    for i = 1, #line do
      if byte(line, i) == 55 then sevens = sevens + 1 end
    end
  end
  return sevens
end

print(string.format("%d %d %d", words(), churn(), text()))
