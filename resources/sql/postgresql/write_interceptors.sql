-- $1: a table. $2, $3: whether to list triggers, and rules. For each that is enabled on it or on a
-- descendant, how to disable it and how to put it back. The triggers behind keys stay on.
WITH RECURSIVE family AS (
    SELECT $1::regclass::oid AS oid
    UNION
    SELECT i.inhrelid FROM family JOIN pg_inherits i ON i.inhparent = family.oid
), interceptor AS (
    SELECT 'TRIGGER' AS word, t.tgrelid AS relation, t.tgname AS name, t.tgenabled AS state
    FROM pg_trigger t WHERE $2::boolean AND NOT t.tgisinternal
    UNION ALL
    SELECT 'RULE', r.ev_class, r.rulename, r.ev_enabled FROM pg_rewrite r WHERE $3::boolean
)
SELECT format('ALTER TABLE ONLY %s DISABLE %s %I', relation::regclass, word, name),
       format('ALTER TABLE ONLY %s ENABLE %s%s %I', relation::regclass,
              CASE state WHEN 'R' THEN 'REPLICA ' WHEN 'A' THEN 'ALWAYS ' END, word, name)
FROM interceptor
WHERE relation IN (SELECT oid FROM family) AND state <> 'D'
