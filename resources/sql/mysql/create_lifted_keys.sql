CREATE TABLE IF NOT EXISTS SchemaSmith_QuenchLiftedKeys (
    TableName varchar(64) NOT NULL,
    KeyName varchar(64) NOT NULL,
    Definition text NOT NULL,
    PRIMARY KEY (TableName, KeyName)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin COMMENT 'Quench Studio, format 1'
