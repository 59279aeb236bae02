local size = 0
for _, endpoint in ipairs(redis.call('SMEMBERS', P .. 'endpoints')) do
  for _, lane in ipairs(redis.call('ZRANGE', P .. 'lanes:' .. endpoint, 0, -1)) do
    size = size + redis.call('ZCARD', P .. 'todo:' .. lane)
  end
end
return size
