-- ARGV: lease. Returns up to 16 of {lane, message}.
local due = {}
while #due < 16 do
  local job = redis.call('ZRANGEBYSCORE', P .. 'ready', 0, now, 'LIMIT', 0, 1)[1]
  if not job then break end
  local lane, query = parts(job)
  local message = get(lane, 'query:' .. query)
  if message and running(lane) then
    redis.call('ZADD', P .. 'ready', now + ARGV[1], job)
    due[#due + 1] = {lane, message}
  else
    redis.call('ZREM', P .. 'ready', job)
    if not running(lane) then redis.call('DEL', P .. 'lane:' .. lane, P .. 'todo:' .. lane) end
  end
end
return due
