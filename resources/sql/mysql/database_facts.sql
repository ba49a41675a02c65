SELECT @@collation_database, DATABASE(),
       (SELECT GROUP_CONCAT(LOWER(routine_name))
        FROM information_schema.routines
        WHERE routine_schema = DATABASE() AND routine_type = 'PROCEDURE'
          AND routine_name IN ('SchemaSmith_CustomTableDrop', 'SchemaSmith_CustomTableRestore'))
