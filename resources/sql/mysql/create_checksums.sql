CREATE TABLE IF NOT EXISTS SchemaSmith_QuenchScriptChecksums (
    ScriptPath varchar(500) NOT NULL,
    ProductName varchar(100) NOT NULL,
    QuenchSlot varchar(50) NOT NULL,
    template_name varchar(255) NOT NULL DEFAULT '',
    Checksum varchar(100) NOT NULL,
    PRIMARY KEY (ProductName, QuenchSlot, ScriptPath, template_name(100))
) ENGINE=InnoDB ROW_FORMAT=DYNAMIC DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin
  COMMENT 'Quench Studio, format 1'
