-- Each row is a reason's code, the object, and a detail for the reason's words.
, owned (class, object, owner, acl) AS (
    SELECT 'pg_class'::regclass, oid, relowner, relacl FROM relation
    UNION ALL SELECT 'pg_proc'::regclass, oid, proowner, proacl FROM routine
    UNION ALL SELECT 'pg_type'::regclass, oid, typowner, typacl FROM own_type
    UNION ALL SELECT 'pg_namespace'::regclass, oid, nspowner, nspacl FROM pg_namespace
    WHERE oid IN (SELECT oid FROM space) AND (nspname <> 'public' OR nspacl::text
        <> '{pg_database_owner=UC/pg_database_owner,=U/pg_database_owner}')
), alien (class, object) AS (
    SELECT tableoid, oid FROM pg_foreign_data_wrapper
    UNION ALL SELECT tableoid, oid FROM pg_foreign_server
    UNION ALL SELECT tableoid, oid FROM pg_publication
    UNION ALL SELECT tableoid, oid FROM pg_event_trigger
    UNION ALL SELECT tableoid, oid FROM pg_language
    UNION ALL SELECT tableoid, oid FROM pg_am
    UNION ALL SELECT tableoid, oid FROM pg_transform
    UNION ALL SELECT tableoid, oid FROM pg_conversion
    UNION ALL SELECT tableoid, oid FROM pg_opclass
    UNION ALL SELECT tableoid, oid FROM pg_opfamily
    UNION ALL SELECT tableoid, oid FROM pg_ts_parser
    UNION ALL SELECT tableoid, oid FROM pg_ts_template
    UNION ALL SELECT tableoid, oid FROM pg_default_acl
    UNION ALL SELECT 'pg_class'::regclass, oid FROM relation WHERE relkind = 'f'
    UNION ALL SELECT 'pg_type'::regclass, oid FROM own_type WHERE typtype IN ('b', 'p')
    UNION ALL SELECT 'pg_subscription'::regclass, oid FROM pg_subscription
    WHERE subdbid = (SELECT oid FROM pg_database WHERE datname = current_database())
), lost (reason, class, object, part, detail) AS (
    SELECT 'kind', class, object, 0, NULL FROM alien
    WHERE object >= 16384 AND (class, object) NOT IN (SELECT classid, objid FROM given)
    UNION ALL
    SELECT 'grants', class, object, 0, array_to_string(acl, ' ') FROM owned WHERE acl IS NOT NULL
    UNION ALL
    SELECT 'grants', 'pg_class'::regclass, attrelid, attnum, array_to_string(attacl, ' ')
    FROM pg_attribute WHERE attacl IS NOT NULL AND attrelid IN (SELECT oid FROM relation)
    UNION ALL
    SELECT 'clause', c.tableoid, c.oid, 0, format('TABLESPACE %I', t.spcname)
    FROM pg_class c JOIN pg_tablespace t ON t.oid = c.reltablespace
    WHERE c.relkind <> 'm' AND c.relnamespace IN (SELECT oid FROM space)
    UNION ALL
    SELECT 'clause', 'pg_class'::regclass, oid, 0, 'OF ' || reloftype::regtype
    FROM relation WHERE reloftype <> 0
    UNION ALL
    SELECT 'clause', c.tableoid, c.oid, 0, 'WITH (' || array_to_string(c.reloptions, ', ') || ')'
    FROM pg_class c
    WHERE c.relkind = 'I' AND c.relnamespace IN (SELECT oid FROM space)
      AND EXISTS (SELECT FROM unnest(c.reloptions) AS option WHERE option !~ '^fillfactor=')
    UNION ALL
    SELECT 'clause', 'pg_class'::regclass, a.attrelid, 0, 'SET STATISTICS ' || a.attstattarget
    FROM pg_attribute a JOIN pg_index i ON i.indexrelid = a.attrelid
    WHERE a.attstattarget > 0 AND i.indrelid IN (SELECT oid FROM relation)
    UNION ALL
    SELECT 'clause', 'pg_type'::regclass, t.oid, 0, 'COLLATE ' || t.typcollation::regcollation
    FROM own_type t JOIN pg_type base ON base.oid = t.typbasetype
    WHERE t.typcollation <> base.typcollation
    UNION ALL
    SELECT 'clause', 'pg_type'::regclass, rngtypid, 0, 'canonical = ' || rngcanonical
    FROM pg_range WHERE rngcanonical::oid <> 0 AND rngtypid IN (SELECT oid FROM own_type)
    UNION ALL
    SELECT 'clause', 'pg_class'::regclass, seqrelid, 0, 'AS ' || format_type(seqtypid, NULL)
    FROM pg_sequence s
    JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = seqrelid AND d.deptype = 'i'
    JOIN pg_attribute a ON a.attrelid = d.refobjid AND a.attnum = d.refobjsubid
    WHERE a.atttypid <> s.seqtypid AND a.attrelid IN (SELECT oid FROM relation)
    UNION ALL
    -- Columns that only later releases have are read through JSON.
    SELECT 'clause', k.tableoid, k.oid, 0, clause
    FROM pg_constraint k, unnest(ARRAY[
        CASE WHEN k.contype = 'c' AND k.connoinherit THEN 'NO INHERIT' END,
        CASE WHEN (k.contypid <> 0 OR k.contype = 'n') AND NOT k.convalidated THEN 'NOT VALID' END,
        CASE WHEN k.confdelsetcols IS NOT NULL THEN 'ON DELETE SET … (columns)' END,
        CASE WHEN current_setting('server_version_num')::integer >= 180000 AND k.contype <> 'n' THEN
            CASE WHEN to_jsonb(k) ->> 'conenforced' = 'false' THEN 'NOT ENFORCED'
                 WHEN to_jsonb(k) ->> 'conperiod' = 'true' THEN 'WITHOUT OVERLAPS' END END
        ]) AS clause
    WHERE clause IS NOT NULL
      AND (k.conrelid IN (SELECT oid FROM relation) OR k.contypid IN (SELECT oid FROM own_type))
    UNION ALL
    -- From 18, NOT NULL has a name. One of the greatest length was most likely cut by the server.
    SELECT 'clause', 'pg_class'::regclass, c.oid, a.attnum, format('CONSTRAINT %I', k.conname)
    FROM pg_constraint k
    JOIN relation c ON c.oid = k.conrelid
    JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.conkey[1]
    WHERE k.contype = 'n' AND k.conislocal AND octet_length(k.conname) < 63
      AND k.conname::text <> c.relname || '_' || a.attname || '_not_null'
    UNION ALL
    SELECT 'clause', classoid, objoid, objsubid, 'SECURITY LABEL FOR ' || provider FROM pg_seclabel
    UNION ALL
    SELECT 'clause', t.tableoid, t.oid, 0, 'ENABLE or DISABLE TRIGGER'
    FROM pg_trigger t JOIN pg_trigger parent ON parent.oid = t.tgparentid
    WHERE t.tgenabled <> parent.tgenabled AND t.tgrelid IN (SELECT oid FROM relation)
    UNION ALL
    SELECT 'invalid', 'pg_class'::regclass, i.indexrelid, 0, NULL
    FROM pg_index i JOIN relation c ON c.oid = i.indrelid WHERE NOT i.indisvalid AND c.relkind <> 'p'
    UNION ALL
    SELECT 'inherited', 'pg_class'::regclass, c.oid, 0, NULL
    FROM relation c
    WHERE c.oid IN (SELECT inhrelid FROM pg_inherits) AND NOT c.relispartition
      AND EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND NOT attislocal)
    UNION ALL
    SELECT 'twice', tableoid, oid, 0, NULL FROM pg_constraint
    WHERE contype = 'c' AND conislocal AND coninhcount > 0 AND conrelid IN (SELECT oid FROM relation)
    UNION ALL
    SELECT 'hook', tableoid, oid, 0, NULL FROM pg_proc
    WHERE proname IN ('CustomTableDrop', 'CustomTableRestore')
      AND pronamespace = to_regnamespace('"SchemaSmith"')
)
SELECT reason, pg_describe_object(class, object, part), detail FROM lost
UNION ALL
SELECT 'owner', 'role ' || pg_get_userbyid(owner), count(*)::text
FROM owned WHERE pg_get_userbyid(owner) <> 'pg_database_owner' GROUP BY owner
UNION ALL
SELECT 'database', 'database', 'SET ' || split_part(setting, '=', 1)
FROM pg_db_role_setting s JOIN pg_database d ON d.oid = s.setdatabase, unnest(s.setconfig) AS setting
WHERE d.datname = current_database() AND s.setrole = 0
UNION ALL
SELECT 'database', 'database', 'COMMENT' FROM pg_database
WHERE datname = current_database() AND shobj_description(oid, 'pg_database') IS NOT NULL
UNION ALL
SELECT 'kind', 'large objects', NULL WHERE EXISTS (SELECT FROM pg_largeobject_metadata)
