-- $1: the tables. Role 0 is PUBLIC.
SELECT p.polrelid, p.polname, p.polpermissive, p.polcmd,
       (SELECT string_agg(r.rolname, chr(31)) FROM pg_roles r WHERE r.oid = ANY (p.polroles)),
       pg_get_expr(p.polqual, p.polrelid), pg_get_expr(p.polwithcheck, p.polrelid)
FROM pg_policy p
WHERE p.polrelid = ANY ($1::oid[])
ORDER BY p.polname
