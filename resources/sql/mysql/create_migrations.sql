CREATE TABLE IF NOT EXISTS SchemaSmith_CompletedMigrationScripts (
    Id int NOT NULL AUTO_INCREMENT PRIMARY KEY,
    ScriptPath varchar(500) COLLATE utf8mb4_bin NOT NULL,
    ProductName varchar(100) NOT NULL,
    QuenchSlot varchar(50) NOT NULL,
    CompletedAt datetime NOT NULL DEFAULT CURRENT_TIMESTAMP,
    template_name varchar(255) NOT NULL DEFAULT '',
    schema_name varchar(255) NOT NULL DEFAULT '',
    UNIQUE KEY uk_script (ProductName, QuenchSlot, ScriptPath, template_name(68), schema_name(50))
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_unicode_ci
