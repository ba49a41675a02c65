-- $1, $2: the schemas and names of the relations. A row for each use of one of them, or of a view
-- over them. A use of a partition counts as a use of its parent, whose changes reach it.
WITH RECURSIVE family AS (
    SELECT c.oid, c.oid AS root
    FROM unnest($1::name[], $2::name[]) AS wanted (schema, name)
    JOIN pg_namespace n ON n.nspname = wanted.schema
    JOIN pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name
    UNION
    SELECT i.inhrelid, family.root FROM family JOIN pg_inherits i ON i.inhparent = family.oid
), relation AS (
    SELECT oid, root FROM family
    UNION
    SELECT r.ev_class, r.ev_class
    FROM relation
    JOIN pg_depend d ON d.refclassid = 'pg_class'::regclass AND d.refobjid = relation.oid
    JOIN pg_rewrite r
        ON d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid AND r.rulename = '_RETURN'
), uses AS (
    SELECT d.classid, d.objid, relation.root, a.attname AS column_name, NULL::name AS key_name
    FROM relation
    JOIN pg_depend d ON d.refclassid = 'pg_class'::regclass AND d.refobjid = relation.oid
    LEFT JOIN pg_attribute a ON a.attrelid = relation.oid AND a.attnum = d.refobjsubid
    WHERE d.classid = ANY ('{pg_rewrite, pg_trigger, pg_policy, pg_proc}'::regclass[])
       OR (d.classid = 'pg_publication_rel'::regclass AND d.refobjsubid > 0)
    UNION
    -- A view that groups by a primary key needs that key.
    SELECT d.classid, d.objid, relation.root, NULL, k.conname
    FROM relation
    JOIN pg_constraint k ON k.conrelid = relation.oid
    JOIN pg_depend d ON d.refclassid = 'pg_constraint'::regclass AND d.refobjid = k.oid
    WHERE d.classid = 'pg_rewrite'::regclass
    UNION
    -- Routines and columns of its row type.
    SELECT d.classid, d.objid, relation.root, NULL, NULL
    FROM relation
    JOIN pg_class c ON c.oid = relation.oid
    JOIN pg_type t ON t.oid = c.reltype
    JOIN pg_depend d ON d.refclassid = 'pg_type'::regclass AND d.refobjid IN (t.oid, t.typarray)
    WHERE d.deptype = 'n'
)
SELECT uses.classid::regclass, uses.objid, pg_describe_object(uses.classid, uses.objid, 0),
       n.nspname, c.relname, uses.column_name, uses.key_name
FROM uses
JOIN pg_class c ON c.oid = uses.root
JOIN pg_namespace n ON n.oid = c.relnamespace
WHERE NOT EXISTS (
    SELECT FROM pg_trigger t
    WHERE uses.classid = 'pg_trigger'::regclass AND t.oid = uses.objid
      AND (t.tgisinternal OR t.tgparentid <> 0))
ORDER BY 3
