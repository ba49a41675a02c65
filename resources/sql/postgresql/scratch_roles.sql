-- Statements that make this server's roles, without logins or privileges.
SELECT 'role ' || rolname,
       format('DO %L', format(
           'BEGIN CREATE ROLE %I; EXCEPTION WHEN duplicate_object THEN NULL; END', rolname))
FROM pg_catalog.pg_roles
WHERE rolname !~ '^pg_'
ORDER BY rolname
