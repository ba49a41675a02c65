-- Who holds a metadata lock is known only to performance_schema or a plugin, and those are often
-- off. These are the sessions that have been at work, or in a transaction, throughout our wait.
SELECT p.id, p.user, IF(p.command = 'Sleep', 'idle in transaction', p.state), COALESCE(p.info, '')
FROM information_schema.processlist p
LEFT JOIN information_schema.innodb_trx t ON t.trx_mysql_thread_id = p.id
WHERE p.id <> CONNECTION_ID()
  AND (t.trx_started <= NOW() - INTERVAL @@lock_wait_timeout - 1 SECOND
       OR (p.command = 'Query' AND p.time >= @@lock_wait_timeout))
ORDER BY p.db <=> DATABASE() DESC, t.trx_started IS NULL, t.trx_started, p.time DESC
LIMIT 3
