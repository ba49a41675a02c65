SELECT major_id, state, permission_name, COL_NAME(major_id, minor_id),
       USER_NAME(grantee_principal_id)
FROM sys.database_permissions
WHERE class = 1 AND major_id IN (SELECT id FROM @wanted)
ORDER BY major_id, minor_id, 5, 3;
