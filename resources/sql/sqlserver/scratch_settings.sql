-- Statements that give a copy the settings which change what SQL means, each with a name for people
-- and with whether it holds for the whole server.
SELECT N'compatibility level',
       CONCAT(N'ALTER DATABASE CURRENT SET COMPATIBILITY_LEVEL = ', compatibility_level), 0
FROM sys.databases
WHERE name = DB_NAME();
