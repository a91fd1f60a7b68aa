-- EndTurn between two turns ends the next one as it begins.
function start()
  EndTurn(true)
  wait(200)
  EndTurn(true)
  wait(3000)
  probe("turns", turns)
end
