-- ARGV: endpoint, token, lease
notice(ARGV[1], tonumber(ARGV[3]))
redis.call('ZADD', P .. 'claims:' .. ARGV[1], 'XX', now + ARGV[3], ARGV[2])
