local size = 640

local function escape(cx, cy)
  local x, y = 0.0, 0.0
  for step = 0, 99 do
    local xx, yy = x * x, y * y
    if xx + yy > 4 then return step end
    y = 2 * x * y + cy -- gopher-lua gets `x, y = ...` wrong here
    x = xx - yy + cx
  end
  return 100
end

local total = 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    total = total + escape(column * 3 / size - 2, row * 3 / size - 1.5)
  end
end
print(string.format("%d", total))
