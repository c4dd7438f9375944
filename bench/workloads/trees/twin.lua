local function build(depth)
  if depth == 0 then return {} end
  return { build(depth - 1), build(depth - 1) }
end

local function count(node)
  if not node[1] then return 1 end
  return 1 + count(node[1]) + count(node[2])
end

local deepest = 14
local kept, total = build(deepest), 0
for depth = 4, deepest, 2 do
  for _ = 1, 2 ^ (deepest - depth + 4) do
    total = total + count(build(depth))
  end
end
print(string.format("%d %d", total, count(kept)))
