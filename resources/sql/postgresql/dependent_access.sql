-- $1: rules that define views, and routines. The statements that give a new object the owner,
-- grants and comment of the old one, and none that default privileges would add. They do not depend
-- on the role that asks, since another may run them.
WITH it AS (
    SELECT 'pg_rewrite' AS catalog, r.oid,
           CASE c.relkind WHEN 'm' THEN 'MATERIALIZED VIEW' ELSE 'VIEW' END AS word,
           'TABLE' AS grant_word, 'r'::"char" AS acl_kind,
           format('%s.%I', c.relnamespace::regnamespace, c.relname) AS name, c.relowner AS owner,
           c.relacl AS acl, obj_description(c.oid, 'pg_class') AS comment
    FROM pg_rewrite r
    JOIN pg_class c ON c.oid = r.ev_class
    WHERE r.oid = ANY ($1::oid[]) AND r.rulename = '_RETURN'
    UNION ALL
    SELECT 'pg_proc', p.oid, 'ROUTINE', 'ROUTINE', 'f', p.oid::regprocedure::text, p.proowner,
           p.proacl, obj_description(p.oid, 'pg_proc')
    FROM pg_proc p
    WHERE p.oid = ANY ($1::oid[])
)
SELECT it.catalog, it.oid, step.statement
FROM it
CROSS JOIN LATERAL (
    SELECT string_agg(DISTINCT g.grantee::regrole::text, ', ') FILTER (WHERE g.grantee <> 0),
           count(*) > 0
    FROM pg_default_acl d, aclexplode(d.defaclacl) g
    WHERE d.defaclobjtype = it.acl_kind
) AS defaults (grantees, exist)
CROSS JOIN LATERAL (
    SELECT 1, 0, format('COMMENT ON %s %s IS %L', it.word, it.name, it.comment)
    WHERE it.comment IS NOT NULL
    UNION ALL
    SELECT 2, 0, format('ALTER %s %s OWNER TO %s', it.word, it.name, it.owner::regrole)
    UNION ALL
    SELECT 3, 0, format('REVOKE ALL ON %s %s FROM %s', it.grant_word, it.name,
                        concat_ws(', ', 'PUBLIC', it.owner::regrole, defaults.grantees))
    WHERE it.acl IS NOT NULL OR defaults.exist
    UNION ALL
    SELECT 4, min(g.ordinality),
           format('GRANT %s ON %s %s TO %s%s', string_agg(g.privilege_type, ', '), it.grant_word,
                  it.name, coalesce(nullif(g.grantee, 0)::regrole::text, 'PUBLIC'),
                  CASE WHEN g.is_grantable THEN ' WITH GRANT OPTION' END)
    FROM aclexplode(coalesce(it.acl, acldefault(it.acl_kind, it.owner))) WITH ORDINALITY AS g
    WHERE it.acl IS NOT NULL OR defaults.exist
    GROUP BY g.grantee, g.is_grantable
) AS step (rank, position, statement)
ORDER BY it.oid, step.rank, step.position
