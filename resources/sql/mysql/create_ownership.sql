CREATE TABLE IF NOT EXISTS SchemaSmith_ProductOwnership (
    Id int NOT NULL AUTO_INCREMENT PRIMARY KEY,
    ObjectType varchar(50) NOT NULL,
    ObjectSchema varchar(64) COLLATE utf8mb4_bin NOT NULL,
    ObjectName varchar(129) COLLATE utf8mb4_bin NOT NULL,
    ProductName varchar(100) NOT NULL,
    TemplateName varchar(100) NOT NULL DEFAULT '',
    CreatedAt datetime NOT NULL DEFAULT CURRENT_TIMESTAMP,
    UpdatedAt datetime NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
    PreventDrop tinyint NOT NULL DEFAULT 0,
    UNIQUE KEY uk_object (ObjectType, ObjectSchema, ObjectName)
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_unicode_ci
