-- What the JSON of a relation cannot say. A statement that would lock it runs only where needed.
, holder AS (
    SELECT oid AS relation, oid, word, sql_name, '' AS prefix, reloptions FROM relation
    WHERE relkind IN ('r', 'm') AND reloptions IS NOT NULL
    UNION ALL
    SELECT c.oid, c.oid, c.word, c.sql_name, 'toast.', toast.reloptions
    FROM relation c JOIN pg_class toast ON toast.oid = c.reltoastrelid
    WHERE toast.reloptions IS NOT NULL
    UNION ALL
    SELECT i.indrelid, c.oid, 'INDEX', c.oid::regclass::text, '', c.reloptions
    FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
    WHERE c.reloptions IS NOT NULL AND c.relkind = 'i' AND NOT c.relispartition AND i.indisvalid
), setting (relation, condition, statement) AS (
    SELECT h.relation,
           format('NOT EXISTS (SELECT FROM pg_class c, pg_class o WHERE c.oid = %L::regclass AND o.oid = c.%s AND %L = ANY (o.reloptions))',
                  h.sql_name, CASE h.prefix WHEN '' THEN 'oid' ELSE 'reltoastrelid' END, option),
           format('ALTER %s %s SET (%s%s = %L)', h.word, h.sql_name, h.prefix,
                  split_part(option, '=', 1), split_part(option, '=', 2))
    FROM holder h, unnest(h.reloptions) AS option
    WHERE option !~ '^fillfactor=' OR h.word = 'MATERIALIZED VIEW'
       OR h.oid IN (SELECT conindid FROM pg_constraint WHERE contype = 'x')
    UNION ALL
    SELECT c.oid,
           format('(SELECT relreplident FROM pg_class WHERE oid = %L::regclass) <> %L', c.sql_name,
                  c.relreplident),
           format('ALTER TABLE %s REPLICA IDENTITY %s', c.sql_name,
                  CASE c.relreplident WHEN 'f' THEN 'FULL' WHEN 'n' THEN 'NOTHING' ELSE (
                      SELECT format('USING INDEX %I', x.relname)
                      FROM pg_index i JOIN pg_class x ON x.oid = i.indexrelid
                      WHERE i.indrelid = c.oid AND i.indisreplident) END)
    FROM relation c
    WHERE c.relkind IN ('r', 'p') AND (c.relreplident IN ('f', 'n')
        OR c.oid IN (SELECT indrelid FROM pg_index WHERE indisreplident))
    UNION ALL
    SELECT c.oid, NULL,
           format('ALTER %s %s ALTER COLUMN %I %s', replace(c.word, 'TABLE', 'TABLE ONLY'),
                  c.sql_name, a.attname, action)
    FROM pg_attribute a
    JOIN relation c ON c.oid = a.attrelid AND c.relkind IN ('r', 'p', 'm'),
    unnest(ARRAY['SET STATISTICS ' || nullif(a.attstattarget, -1),
                 'SET (' || array_to_string(a.attoptions, ', ') || ')']) AS action
    WHERE a.attnum > 0 AND NOT a.attisdropped AND action IS NOT NULL
      AND (a.attstattarget >= 0 OR a.attoptions IS NOT NULL)
    UNION ALL
    -- A default of NULL is kept where it has a cast. The JSON takes it for none.
    SELECT c.oid,
           format('NOT (SELECT atthasdef FROM pg_attribute WHERE attrelid = %L::regclass AND attname = %L)',
                  c.sql_name, a.attname),
           format('ALTER TABLE ONLY %s ALTER COLUMN %I SET DEFAULT NULL', c.sql_name, a.attname)
    FROM pg_attrdef def
    JOIN relation c ON c.oid = def.adrelid AND c.relkind IN ('r', 'p')
    JOIN pg_attribute a ON a.attrelid = def.adrelid AND a.attnum = def.adnum
    WHERE CASE WHEN a.attgenerated = '' AND def.adbin::text LIKE '%:constisnull true%'
               THEN pg_get_expr(def.adbin, 0) ~ '^NULL::[\w ."]+(\[\])?$' END
    UNION ALL
    SELECT s.stxrelid, NULL,
           format('ALTER STATISTICS %s.%I SET STATISTICS %s', s.stxnamespace::regnamespace,
                  s.stxname, s.stxstattarget)
    FROM pg_statistic_ext s WHERE s.stxstattarget >= 0
    UNION ALL
    SELECT c.oid,
           format('(SELECT relpersistence FROM pg_class WHERE oid = %L::regclass) = ''p''', c.sql_name),
           format('ALTER SEQUENCE %s SET UNLOGGED', c.sql_name)
    FROM relation c WHERE c.relkind = 'S' AND c.relpersistence = 'u'
)
SELECT 'settings', c.nspname, c.relname, '', s.condition, s.statement, NULL, NULL, NULL
FROM setting s
JOIN relation c ON c.oid = s.relation
ORDER BY s.statement COLLATE "C"
