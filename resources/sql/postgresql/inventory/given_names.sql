-- The server names an identity's sequence and a partition's copy of an index. Where they have other
-- names, they are renamed. A script cannot know the server's choice, so it looks that up.
, renamed (relation, word, wanted, lookup) AS (
    SELECT d.refobjid, 'SEQUENCE', s.relname,
           format('pg_get_serial_sequence(%L, %L)', c.sql_name, a.attname)
    FROM pg_depend d
    JOIN pg_class s ON s.oid = d.objid AND s.relkind = 'S'
    JOIN relation c ON c.oid = d.refobjid
    JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = d.refobjsubid
    WHERE d.classid = 'pg_class'::regclass AND d.deptype = 'i'
      AND s.relname::text <> c.relname || '_' || a.attname || '_seq'
    UNION ALL
    SELECT x.indrelid, 'INDEX', copy.relname,
           format('(SELECT inhrelid::regclass FROM pg_inherits JOIN pg_index ON indexrelid = inhrelid WHERE inhparent = %L::regclass AND indrelid = %L::regclass)',
                  i.inhparent::regclass, c.sql_name)
    FROM pg_inherits i
    JOIN pg_index x ON x.indexrelid = i.inhrelid
    JOIN pg_class copy ON copy.oid = x.indexrelid
    JOIN relation c ON c.oid = x.indrelid
    WHERE copy.relname::text <> c.relname || CASE WHEN x.indisprimary THEN '_pkey' ELSE (
              SELECT string_agg('_' || attname, '' ORDER BY attnum) FROM pg_attribute
              WHERE attrelid = i.inhparent)
          || CASE WHEN copy.oid IN (SELECT conindid FROM pg_constraint WHERE contype = 'u')
                  THEN '_key' ELSE '_idx' END END
)
SELECT 'settings', c.nspname, c.relname, '',
       format('to_regclass(%L) IS NULL', format('%I.%I', c.nspname, r.wanted)),
       format('EXECUTE %L || %s || %L', format('ALTER %s ', r.word), r.lookup,
              format(' RENAME TO %I', r.wanted)),
       NULL, NULL, NULL
FROM renamed r
JOIN relation c ON c.oid = r.relation
ORDER BY r.wanted
