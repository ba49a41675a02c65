-- $1, $2: the schemas and names of the relations. A row for each use of one of them, or of a view or
-- routine over them. A use of a partition counts as a use of its parent, whose changes reach it.
-- A routine goes by its signature, without a schema.
WITH RECURSIVE family AS (
    SELECT c.oid, c.oid AS root
    FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
    JOIN pg_namespace n ON n.nspname = wanted.schema
    JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name
    UNION
    SELECT i.inhrelid, family.root FROM family JOIN pg_inherits i ON i.inhparent = family.oid
), addressed AS NOT MATERIALIZED (
    -- A relation is also reached through its row type and its keys.
    SELECT 'pg_class'::regclass::oid AS class, c.oid, way.*
    FROM pg_class c
    CROSS JOIN LATERAL (
        SELECT 'pg_class'::regclass::oid, c.oid
        UNION ALL
        SELECT 'pg_type'::regclass, unnest(ARRAY[t.oid, t.typarray]) FROM pg_type t WHERE t.oid = c.reltype
        UNION ALL
        SELECT 'pg_constraint'::regclass, k.oid FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype = 'p'
    ) AS way (way_class, way_oid)
    UNION ALL
    SELECT 'pg_proc'::regclass, p.oid, 'pg_proc'::regclass, p.oid FROM pg_proc p
), used AS (
    SELECT 'pg_class'::regclass::oid AS class, oid, root FROM family
    UNION
    SELECT CASE WHEN r.oid IS NULL THEN d.classid ELSE 'pg_class'::regclass::oid END,
           coalesce(r.ev_class, d.objid), coalesce(r.ev_class, d.objid)
    FROM used
    CROSS JOIN LATERAL (
        SELECT * FROM addressed a WHERE a.class = used.class AND a.oid = used.oid OFFSET 0) AS a
    JOIN pg_depend d ON d.refclassid = a.way_class AND d.refobjid = a.way_oid
    LEFT JOIN pg_rewrite r
        ON d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid AND r.rulename = '_RETURN'
    WHERE r.oid IS NOT NULL OR d.classid = 'pg_proc'::regclass
), uses AS (
    SELECT DISTINCT d.classid, d.objid, used.class, used.root, col.attname, k.conname,
           d.classid = 'pg_class'::regclass AND a.way_class = 'pg_type'::regclass AS stores_rows
    FROM used
    CROSS JOIN LATERAL (
        SELECT * FROM addressed a WHERE a.class = used.class AND a.oid = used.oid OFFSET 0) AS a
    JOIN pg_depend d ON d.refclassid = a.way_class AND d.refobjid = a.way_oid
    -- A view that groups by a primary key needs that key, which a change to its columns rebuilds.
    LEFT JOIN pg_constraint k ON a.way_class = 'pg_constraint'::regclass AND k.oid = a.way_oid
    LEFT JOIN pg_attribute col ON used.class = 'pg_class'::regclass AND col.attrelid = used.oid
        AND col.attnum = ANY (k.conkey || d.refobjsubid::smallint)
    WHERE CASE a.way_class
        WHEN 'pg_class'::regclass
            THEN d.classid = ANY ('{pg_rewrite, pg_trigger, pg_policy, pg_proc}'::regclass[])
                OR (d.classid = 'pg_publication_rel'::regclass AND d.refobjsubid > 0)
        WHEN 'pg_constraint'::regclass THEN d.classid = ANY ('{pg_rewrite, pg_proc}'::regclass[])
        -- The columns of a view are accounted for by its rule.
        ELSE d.deptype = 'n' AND NOT EXISTS (
            SELECT FROM pg_class v
            WHERE d.classid = 'pg_class'::regclass AND v.oid = d.objid AND v.relkind = 'v')
    END
)
SELECT uses.classid::regclass, uses.objid, pg_describe_object(uses.classid, uses.objid, 0),
       CASE WHEN uses.classid = 'pg_proc'::regclass THEN uses.objid::regprocedure::text END,
       n.nspname, coalesce(c.relname::text, uses.root::regprocedure::text), uses.attname,
       uses.conname, uses.stores_rows
FROM uses
LEFT JOIN pg_class c ON uses.class = 'pg_class'::regclass AND c.oid = uses.root
LEFT JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE NOT EXISTS (
    SELECT FROM pg_trigger t
    WHERE uses.classid = 'pg_trigger'::regclass AND t.oid = uses.objid
      AND (t.tgisinternal OR t.tgparentid <> 0))
ORDER BY 3, 5, 6, 7
