-- :waiter is a server process. Another role's query is hidden unless we may read all statistics.
SELECT pid, coalesce(usename, ''), coalesce(state, ''), coalesce(left(query, 300), '')
FROM pg_stat_activity
WHERE pid = ANY (pg_blocking_pids(CAST(:waiter AS integer)))
ORDER BY xact_start
