SELECT 'type', t.nspname, t.typname, '', format('to_regtype(%L) IS NULL', t.sql_name),
       format(E'CREATE TYPE %s AS (\n%s\n)', t.sql_name, (
           SELECT string_agg(format('    %I %s', a.attname, format_type(a.atttypid, a.atttypmod))
                                 || CASE WHEN a.attcollation <> member.typcollation
                                         THEN ' COLLATE ' || a.attcollation::regcollation
                                         ELSE '' END,
                             E',\n' ORDER BY a.attnum)
           FROM pg_attribute a
           JOIN pg_type member ON member.oid = a.atttypid
           WHERE a.attrelid = t.typrelid AND NOT a.attisdropped)),
       'TYPE', t.sql_name, obj_description(t.oid, 'pg_type')
FROM own_type t
WHERE t.typtype = 'c'
UNION ALL
SELECT 'type', t.nspname, t.typname, '', format('to_regtype(%L) IS NULL', t.sql_name),
       format('CREATE TYPE %s AS RANGE (%s)', t.sql_name, concat_ws(', ',
           'subtype = ' || format_type(r.rngsubtype, NULL),
           'multirange_type_name = ' || format_type(r.rngmultitypid, NULL),
           CASE WHEN NOT o.opcdefault THEN format('subtype_opclass = %s.%I',
                                                  o.opcnamespace::regnamespace, o.opcname) END,
           'collation = ' || nullif(r.rngcollation, sub.typcollation)::regcollation,
           'subtype_diff = ' || nullif(r.rngsubdiff::oid, 0)::regproc)),
       'TYPE', t.sql_name, obj_description(t.oid, 'pg_type')
FROM own_type t
JOIN pg_range r ON r.rngtypid = t.oid
JOIN pg_type sub ON sub.oid = r.rngsubtype
JOIN pg_opclass o ON o.oid = r.rngsubopc
UNION ALL
-- The locale's column has had three names, so the row is read as JSON.
SELECT 'collation', n.nspname, c.collname, '', NULL,
       format('CREATE COLLATION IF NOT EXISTS %I.%I (%s)', n.nspname, c.collname, concat_ws(', ',
           'provider = ' || CASE c.collprovider WHEN 'i' THEN 'icu' WHEN 'b' THEN 'builtin'
                                                ELSE 'libc' END,
           CASE WHEN NOT c.collisdeterministic THEN 'deterministic = false' END,
           'locale = ' || quote_literal(coalesce(j ->> 'colllocale', j ->> 'colliculocale')),
           'lc_collate = ' || quote_literal(c.collcollate),
           'lc_ctype = ' || quote_literal(c.collctype),
           'rules = ' || quote_literal(j ->> 'collicurules'))),
       'COLLATION', format('%I.%I', n.nspname, c.collname), obj_description(c.oid, 'pg_collation')
FROM pg_collation c
JOIN space n ON n.oid = c.collnamespace
CROSS JOIN to_jsonb(c) AS j
WHERE c.oid NOT IN (SELECT objid FROM given WHERE classid = 'pg_collation'::regclass)
