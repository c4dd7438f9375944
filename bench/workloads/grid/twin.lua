local side = 96

local function blank()
  local rows = {}
  for y = 1, side + 2 do
    rows[y] = {}
    for x = 1, side + 2 do rows[y][x] = 0 end
  end
  return rows
end

local cells, next = blank(), blank()

local function step()
  for y = 2, side + 1 do
    for x = 2, side + 1 do
      local around = cells[y - 1][x - 1] + cells[y - 1][x] + cells[y - 1][x + 1] + cells[y][x - 1] + cells[y][x + 1]
        + cells[y + 1][x - 1] + cells[y + 1][x] + cells[y + 1][x + 1]
      if around == 3 or around == 2 and cells[y][x] == 1 then next[y][x] = 1 else next[y][x] = 0 end
    end
  end
  cells, next = next, cells
end

local state, alive = 1, 0
for y = 2, side + 1 do
  for x = 2, side + 1 do
    state = state * 48271 % 2147483647
    cells[y][x] = state % 2
  end
end
for _ = 1, 400 do step() end
for _, row in ipairs(cells) do
  for _, cell in ipairs(row) do alive = alive + cell end
end
print(string.format("%d", alive))
