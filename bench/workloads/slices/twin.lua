local function sieve(limit)
  local composite = {}
  for i = 1, limit do composite[i] = false end
  local primes = 0
  for i = 2, limit do
    if not composite[i] then
      primes = primes + 1
      for j = i * i, limit, i do composite[j] = true end
    end
  end
  return primes
end

local function quicksort(a, low, high)
  if low >= high then return end
  local pivot, i, j = a[low], low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i, j = i + 1, j - 1
    end
  end
  quicksort(a, low, j)
  quicksort(a, i, high)
end

local primes, medians, state = 0, 0, 1
for _ = 1, 30 do primes = primes + sieve(200000) end
for _ = 1, 20 do
  local numbers = {}
  for i = 1, 50000 do
    state = state * 48271 % 2147483647
    numbers[i] = state
  end
  quicksort(numbers, 1, #numbers)
  medians = medians + numbers[25001]
end
print(string.format("%d %d", primes, medians))
