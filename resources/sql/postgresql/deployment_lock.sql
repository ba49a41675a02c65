-- Gives true, or false and who holds the lock. The two numbers spell "Quen" and "ch" in ASCII.
SELECT pg_try_advisory_lock(1366648174, 25448), holder.pid, holder.usename, holder.state,
       left(holder.query, 300)
FROM (SELECT) AS one_row
LEFT JOIN (
    SELECT a.pid, a.usename, a.state, a.query
    FROM pg_locks l
    JOIN pg_stat_activity a ON a.pid = l.pid AND a.datid = l.database
    WHERE l.locktype = 'advisory' AND l.classid = 1366648174 AND l.objid = 25448 AND l.granted
      AND a.datname = current_database()
) AS holder ON true
