-- Of every partition and owned sequence, although the JSON can say most. The reader picks.
(SELECT 'attachment', c.nspname, c.relname, '',
       format('NOT EXISTS (SELECT FROM pg_inherits WHERE inhrelid = %L::regclass AND inhparent = %L::regclass)',
              c.sql_name, i.inhparent::regclass),
       CASE WHEN c.relispartition
            THEN format('ALTER TABLE %s ATTACH PARTITION %s %s', i.inhparent::regclass, c.sql_name,
                        pg_get_expr(c.relpartbound, 0))
            ELSE format('ALTER TABLE %s INHERIT %s', c.sql_name, i.inhparent::regclass) END,
       NULL, NULL, NULL
FROM pg_inherits i
JOIN relation c ON c.oid = i.inhrelid AND c.relkind IN ('r', 'p')
ORDER BY i.inhseqno)
UNION ALL
SELECT 'attachment', s.nspname, s.relname, '',
       format('NOT EXISTS (SELECT FROM pg_depend WHERE objid = %L::regclass AND refobjid = %L::regclass)',
              s.sql_name, d.refobjid::regclass),
       format('ALTER SEQUENCE %s OWNED BY %s.%I', s.sql_name, d.refobjid::regclass, a.attname),
       NULL, NULL, NULL
FROM relation s
JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = s.oid AND d.deptype = 'a'
JOIN pg_attribute a ON a.attrelid = d.refobjid AND a.attnum = d.refobjsubid
WHERE s.relkind = 'S'
