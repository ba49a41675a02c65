-- What follows CREATE DATABASE and a name to make one like this.
SELECT N'COLLATE ' + CAST(DATABASEPROPERTYEX(DB_NAME(), 'Collation') AS nvarchar(128));
