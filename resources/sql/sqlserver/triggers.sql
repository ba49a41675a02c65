SELECT parent_id, name, is_disabled
FROM sys.triggers
WHERE parent_class = 1 AND parent_id IN (SELECT id FROM @wanted)
ORDER BY parent_id, name;
