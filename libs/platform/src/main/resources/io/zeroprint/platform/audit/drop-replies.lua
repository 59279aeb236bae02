-- ARGV: id, seconds that its record stays, the keys of its replies as JSON
local key = 'zp:audit:' .. ARGV[1]
local current = redis.call('HMGET', key, 'ticket', 'state')
if not current[1] or current[2] == 'RUNNING' then return end

local run = string.match(current[1], '^[^:]+')
local held = redis.call('HGETALL', 'zp:held:' .. run)
for i = 1, #held, 2 do release(held[i + 1], run .. ':' .. held[i]) end
for _, replies in ipairs(cjson.decode(ARGV[3])) do redis.call('DEL', replies, 'zp:stale:' .. replies) end
redis.call('DEL', 'zp:held:' .. run)
redis.call('EXPIRE', key, ARGV[2])
redis.call('EXPIRE', 'zp:ledger:' .. run, ARGV[2])
