local sqrt = math.sqrt

local function advance(bodies, dt)
  local count = #bodies
  for i = 1, count do
    local a = bodies[i]
    for j = i + 1, count do
      local b = bodies[j]
      local dx, dy = a.x - b.x, a.y - b.y
      local squared = dx * dx + dy * dy + 25
      local pull = dt / (squared * sqrt(squared))
      a.vx = a.vx - dx * b.mass * pull
      a.vy = a.vy - dy * b.mass * pull
      b.vx = b.vx + dx * a.mass * pull
      b.vy = b.vy + dy * a.mass * pull
    end
  end
  for i = 1, count do
    local b = bodies[i]
    b.x = b.x + b.vx * dt
    b.y = b.y + b.vy * dt
  end
end

local bodies = {}
for i = 0, 39 do
  bodies[#bodies + 1] = { x = i * 37 % 101 + 0.0, y = i * 59 % 97 + 0.0, vx = 0.0, vy = 0.0, mass = 1.0 + i % 5 }
end
for _ = 1, 3000 do advance(bodies, 0.01) end
local spread = 0
for _, b in ipairs(bodies) do spread = spread + (b.x * b.x + b.y * b.y) end
print(string.format("%.3f", spread))
