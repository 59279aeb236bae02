-- ARGV: state, offset, limit. Returns how many audits are in other states, then a page of their summaries.
local all, excepted = 'zp:audits:all', 'zp:audits:state:' .. ARGV[1]
local skip, limit, step = tonumber(ARGV[2]), tonumber(ARGV[3]), 200
local size = redis.call('ZCARD', all)
local rows = {size - redis.call('ZCARD', excepted)}
local wanted = math.min(limit, rows[1] - skip)
for first = 0, size - 1, step do
  for _, id in ipairs(redis.call('ZREVRANGE', all, first, first + step - 1)) do
    if #rows > wanted then return rows end
    if not redis.call('ZSCORE', excepted, id) then
      if skip > 0 then
        skip = skip - 1
      else
        rows[#rows + 1] = redis.call('HGET', 'zp:audit:' .. id, 'summary') or nil
      end
    end
  end
end
return rows
