-- A list grows in every tick and is never emptied, up to 600,000 numbers: 16 MiB, once Lua has doubled it.
function start()
  local list = {}
  while #list < 600000 do
    for _ = 1, 100 do list[#list + 1] = GameTime end
    wait(1)
  end
  probe("entries", #list)
end
