-- Statements that make this database's roles and users, without logins or permissions.
SELECT N'principal ' + name,
       CASE WHEN type = 'R' THEN N'CREATE ROLE ' + QUOTENAME(name)
            ELSE N'CREATE USER ' + QUOTENAME(name) + N' WITHOUT LOGIN' END
FROM sys.database_principals
WHERE principal_id > 4 AND is_fixed_role = 0
ORDER BY name;
