/**
 * Everything that must happen in Redis as one step. docs/scaling.md lists the keys. Each write to a room
 * checks its owner first, which is what fences a node that has lost it.
 */
export const PREFIX = 'hogstep:';
/** Of the keys, their values, and the messages between nodes. */
export const FORMAT_VERSION = 1;

/**
 * A primary that has been demoted keeps its connections, and answers reads from data that lacks the last
 * writes. So before a script says who has a room, it tries a write, which only a primary takes.
 */
const FENCE = `
  local function requirePrimary() redis.call('DEL', '${PREFIX}probe') end
  local function fenced() requirePrimary() return 'fenced' end
`;

const BASICS = `${FENCE}
  local function key(...) return '${PREFIX}' .. table.concat({ ... }, ':') end
  local function field(room, name) return redis.call('HGET', key('room', room), name) end
  local function isAlive(node) return redis.call('EXISTS', key('lease', node)) == 1 end
`;

/** Content is counted by its users, whose hashes are one text with spaces between. */
const CONTENT = `${BASICS}
  local function use(hashes, change)
    for hash in string.gmatch(hashes or '', '%S+') do
      if redis.call('HINCRBY', key('uses'), hash, change) <= 0 then
        redis.call('HDEL', key('uses'), hash)
        redis.call('SADD', key('unused'), hash)
      end
    end
  end
`;

const ROOMS = `${CONTENT}
  local function stopWaiting(id)
    local waiting = field(id, 'waiting')
    if waiting and waiting ~= '' then redis.call('ZREM', key('waiting', waiting), id) end
  end
  local function dropRoom(id, node)
    redis.call('SREM', key('owned', node), id)
    stopWaiting(id)
    use(field(id, 'files'), -1)
    redis.call('ZREM', key('rooms'), id)
    redis.call('ZREM', key('rooms', 'public'), id)
    redis.call('DEL', key('room', id), key('journal', id))
  end
`;

/** A gap means that Redis has lost writes, so the node must start again from what is left. */
const JOURNAL = `${FENCE}
  local function append(id, node, match, index, entry)
    local room, journal = redis.call('HMGET', '${PREFIX}room:' .. id, 'owner', 'match'), '${PREFIX}journal:' .. id
    local ahead = tonumber(index) - redis.call('XLEN', journal)
    if room[1] ~= node or room[2] ~= match or ahead > 0 then return false end
    if ahead == 0 then redis.call('XADD', journal, (index + 1) .. '-0', 'e', entry) end
    return true
  end
`;

const ARCHIVE = `${ROOMS}
  local function dropMatch(id)
    redis.call('ZREM', key('matches'), id)
    redis.call('ZREM', key('matches', 'listed'), id)
    use(redis.call('HGET', key('match', id), 'files'), -1)
    redis.call('DEL', key('match', id))
  end
  local function dropReport(id)
    redis.call('ZREM', key('reports'), id)
    redis.call('ZREM', key('reports', 'ids'), id)
    redis.call('DEL', key('report', id))
  end
`;

export const SCRIPTS = {
  /** Gives whether the lease was still there, how many rooms the node owns, and each node's state. */
  renew: `${BASICS}
    local node, leaseMs, status = unpack(ARGV)
    local answer = { isAlive(node) and 1 or 0, redis.call('SCARD', key('owned', node)) }
    -- A full Redis lets a script go on once it has written, and DEL is a write that it takes.
    redis.call('DEL', key('lease', node))
    redis.call('SET', key('lease', node), 1, 'PX', leaseMs)
    redis.call('HSET', key('nodes'), node, status)
    local nodes = redis.call('HGETALL', key('nodes'))
    for i = 1, #nodes, 2 do
      local alive = isAlive(nodes[i])
      local owned = redis.call('SCARD', key('owned', nodes[i]))
      if alive or owned > 0 then
        table.insert(answer, { nodes[i], nodes[i + 1], alive and 1 or 0, owned })
      else
        redis.call('HDEL', key('nodes'), nodes[i])
      end
    end
    return answer`,

  resign: `${BASICS}
    local node, status = unpack(ARGV)
    redis.call('DEL', key('lease', node))
    redis.call('HSET', key('nodes'), node, status)`,

  /** \`from\` is whose rooms may be claimed: 'nobody', nodes that have 'left', or any that is 'gone'. */
  locate: `${BASICS}
    local id, node, newestRules, from = unpack(ARGV)
    requirePrimary()
    local owner = field(id, 'owner')
    if not owner then return { 'none' } end
    if tonumber(field(id, 'rules')) > tonumber(newestRules) then return { 'rules', field(id, 'rules') } end
    if owner ~= node then
      if isAlive(owner) then return { 'elsewhere', owner } end
      local hasLeft = cjson.decode(redis.call('HGET', key('nodes'), owner) or '{}').left
      if from == 'nobody' or (from == 'left' and not hasLeft) then return { 'moving' } end
      redis.call('HSET', key('room', id), 'owner', node)
      redis.call('SMOVE', key('owned', owner), key('owned', node), id)
      -- Keeps the old owner from taking the room for lost, should it return after the room has closed.
      redis.call('SET', key('taken', owner, id), 1, 'EX', 86400)
    end
    return { 'here', field(id, 'record') }`,

  giveRoom: `${BASICS}
    local id, node, heir = unpack(ARGV)
    if field(id, 'owner') ~= node or not isAlive(heir) then return end
    redis.call('HSET', key('room', id), 'owner', heir)
    redis.call('SMOVE', key('owned', node), key('owned', heir), id)`,

  readAnnouncement: `${BASICS}
    return { redis.call('GET', key('announcement')), redis.call('PTTL', key('announcement')) }`,

  /** All who want one quick match meet on one node: where a room waits, or else where the first was sent. */
  quickHost: `${BASICS}
    local waiting, candidate, holdMs = unpack(ARGV)
    local room = redis.call('ZRANGE', key('waiting', waiting), 0, 0)[1]
    for _, node in ipairs({ room and field(room, 'owner') or '', redis.call('GET', key('host', waiting)) or '' }) do
      if isAlive(node) and not cjson.decode(redis.call('HGET', key('nodes'), node) or '{}').draining then return node end
    end
    redis.call('SET', key('host', waiting), candidate, 'PX', holdMs)
    return candidate`,

  /** A queue stays on its node while that lives, does not drain, and does not itself name another. */
  queueHost: `${BASICS}
    local queue, asker, candidate = unpack(ARGV)
    local node = redis.call('GET', key('matchmaker', queue))
    local isFit = node and isAlive(node) and not cjson.decode(redis.call('HGET', key('nodes'), node) or '{}').draining
    if isFit and (node ~= asker or node == candidate) then return node end
    redis.call('SET', key('matchmaker', queue), candidate)
    return candidate`,

  listRooms: `${BASICS}
    local index, after, limit = unpack(ARGV)
    local rooms = redis.call('ZRANGEBYLEX', key(index), '(' .. after, '+', 'LIMIT', 0, limit)
    for i, id in ipairs(rooms) do rooms[i] = field(id, 'listing') end
    return rooms`,

  /** Gives the hashes of the files that Redis lacks, which the next call then brings as hash and bytes. */
  saveRoom: `${ROOMS}
    local id, node, isNew, serial, rules, record, listing, isPublic, waiting, match, files = unpack(ARGV, 1, 11)
    local owner = field(id, 'owner')
    if owner ~= node and (owner or isNew == '0') then return fenced() end
    local isAgain = not owner and isNew == 'again'
    if isAgain and redis.call('EXISTS', key('taken', node, id), key('match', match)) > 0 then return fenced() end
    -- A write from a connection that was given up can arrive after a later one.
    local writer, last = string.match(field(id, 'written') or '', '(%S+) (%d+)')
    if writer == node and tonumber(last) > tonumber(serial) then return {} end
    if field(id, 'files') ~= files then
      for i = 12, #ARGV, 2 do
        redis.call('SET', key('content', ARGV[i]), ARGV[i + 1])
        redis.call('SADD', key('unused'), ARGV[i])
      end
      local missing = {}
      for hash in string.gmatch(files, '%S+') do
        if redis.call('EXISTS', key('content', hash)) == 0 then table.insert(missing, hash) end
      end
      if #missing > 0 then return missing end
      use(files, 1)
      use(field(id, 'files'), -1)
    end
    redis.call('SADD', key('owned', node), id)
    if field(id, 'match') ~= match then
      redis.call('DEL', key('journal', id))
      redis.call('HDEL', key('room', id), 'checkpoint')
    end
    stopWaiting(id)
    if waiting ~= '' then redis.call('ZADD', key('waiting', waiting), 0, id) end
    redis.call('ZADD', key('rooms'), 0, id)
    if isPublic == '1' then redis.call('ZADD', key('rooms', 'public'), 0, id)
    else redis.call('ZREM', key('rooms', 'public'), id) end
    redis.call('HSET', key('room', id), 'owner', node, 'written', node .. ' ' .. serial, 'rules', rules,
      'record', record, 'listing', listing, 'waiting', waiting, 'match', match, 'files', files)
    return {}`,

  deleteRoom: `${ROOMS}
    local id, node = unpack(ARGV)
    if (field(id, 'owner') or node) ~= node then return fenced() end
    dropRoom(id, node)`,

  confirm: `${BASICS}
    requirePrimary()
    if field(ARGV[1], 'owner') ~= ARGV[2] then return 'fenced' end`,

  journalLength: `${BASICS}
    local id, node, match = unpack(ARGV)
    if field(id, 'owner') ~= node then return fenced() end
    if field(id, 'match') == match then return redis.call('XLEN', key('journal', id)) end`,

  appendJournal: `${JOURNAL}
    if not append(unpack(ARGV)) then return fenced() end`,

  /** Takes a node, and then a room, a match, an index and an entry for each. Gives the places of those that are fenced. */
  appendJournals: `${JOURNAL}
    local refused = {}
    for at = 2, #ARGV, 4 do
      if not append(ARGV[at], ARGV[1], ARGV[at + 1], ARGV[at + 2], ARGV[at + 3]) then
        requirePrimary()
        table.insert(refused, (at - 2) / 4)
      end
    end
    return refused`,

  saveCheckpoint: `${BASICS}
    local id, node, match, bytes = unpack(ARGV)
    if field(id, 'owner') == node and field(id, 'match') == match and redis.call('EXISTS', key('journal', id)) == 1 then
      redis.call('HSET', key('room', id), 'checkpoint', bytes)
    end`,

  saveMatch: `${CONTENT}
    local room, node, id, isListed, endedAt, record, replay, files = unpack(ARGV)
    if field(room, 'owner') ~= node then return fenced() end
    if redis.call('EXISTS', key('match', id)) == 1 then return end
    redis.call('HSET', key('match', id), 'record', record, 'replay', replay, 'files', files)
    redis.call('ZADD', key('matches'), endedAt, id)
    if isListed == '1' then redis.call('ZADD', key('matches', 'listed'), redis.call('INCR', key('serial')), id) end
    use(files, 1)`,

  listMatches: `${BASICS}
    local after, limit = unpack(ARGV)
    local from = after == '' and '+inf' or redis.call('ZSCORE', key('matches', 'listed'), after)
    if not from then return {} end
    local matches = redis.call('ZREVRANGEBYSCORE', key('matches', 'listed'), '(' .. from, '-inf', 'LIMIT', 0, limit)
    for i, id in ipairs(matches) do matches[i] = { id, redis.call('HGET', key('match', id), 'record') } end
    return matches`,

  oldestMatches: `${BASICS}
    local matches = redis.call('ZRANGE', key('matches'), ARGV[1], ARGV[2])
    for i, id in ipairs(matches) do matches[i] = { id, redis.call('ZSCORE', key('matches', 'listed'), id) and 1 or 0 } end
    return matches`,

  dropMatch: `${ARCHIVE}
    dropMatch(ARGV[1])`,

  dropReport: `${ARCHIVE}
    dropReport(ARGV[1])`,

  saveReport: `${BASICS}
    local id, createdAt, record, bytes = unpack(ARGV)
    redis.call('HSET', key('report', id), 'record', record, 'bytes', bytes)
    redis.call('ZADD', key('reports'), createdAt, id)
    redis.call('ZADD', key('reports', 'ids'), 0, id)`,

  listReports: `${BASICS}
    local after, limit = unpack(ARGV)
    local reports = redis.call('ZREVRANGEBYLEX', key('reports', 'ids'), '(' .. after, '-', 'LIMIT', 0, limit)
    for i, id in ipairs(reports) do reports[i] = { id, redis.call('HGET', key('report', id), 'record') } end
    return reports`,

  /** Renames a damaged key, so that an operator can look at it, and takes it out of every index. */
  setAside: `${ROOMS}
    local kind, id, node = unpack(ARGV)
    local function keep(name)
      if redis.call('EXISTS', key(name, id)) == 1 then redis.call('RENAME', key(name, id), key('damaged', name, id)) end
    end
    if kind == 'room' then
      if field(id, 'owner') ~= node then return end
      stopWaiting(id)
      keep('journal')
    end
    keep(kind)
    if kind == 'room' then dropRoom(id, node) end
    local indexes = { match = { 'matches', 'matches:listed' }, report = { 'reports', 'reports:ids' } }
    for _, index in ipairs(indexes[kind] or {}) do redis.call('ZREM', key(index), id) end`,

  /** Gives how many things it dropped. Rooms count as old when their node is, and nobody has taken them. */
  prune: `${ARCHIVE}
    local before, batch = unpack(ARGV)
    local dropped = 0
    local function each(items, drop)
      for _, item in ipairs(items) do drop(item) end
      dropped = dropped + #items
    end
    local function old(index) return redis.call('ZRANGEBYSCORE', key(index), '-inf', '(' .. before, 'LIMIT', 0, batch) end
    each(old('matches'), dropMatch)
    each(old('reports'), dropReport)
    local nodes = redis.call('HGETALL', key('nodes'))
    for i = 1, #nodes, 2 do
      if cjson.decode(nodes[i + 1]).seenAt < tonumber(ARGV[3]) and not isAlive(nodes[i]) then
        each(redis.call('SRANDMEMBER', key('owned', nodes[i]), batch), function(id) dropRoom(id, nodes[i]) end)
      end
    end
    each(redis.call('SPOP', key('unused'), batch), function(hash)
      if redis.call('HEXISTS', key('uses'), hash) == 0 then redis.call('DEL', key('content', hash)) end
    end)
    return dropped`,
};
