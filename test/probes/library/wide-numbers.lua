-- The standard library takes whole numbers beyond 31 bits, such as a colour in RGBA.
function start()
  probe("colour", string.format("%d", GetClanColor(0)))
  probe("large", string.format("%d", 2 ^ 40))
  probe("large_hex_digits", #string.format("%x", 2 ^ 36 + 5))
  probe("negative_hex_digits", #string.format("%x", -1))
  probe("to_a_far_end", #("abc"):sub(1, 2 ^ 31))
  probe("from_hex", tonumber("fffffffff", 16))
  math.randomseed(5)
  probe("seeded_random", math.random(1000000))
end
