SELECT c.oid,
       CASE WHEN pg_opclass_is_visible(c.oid) THEN '' ELSE c.opcnamespace::regnamespace || '.' END
           || quote_ident(c.opcname),
       c.opcdefault
FROM pg_opclass c
