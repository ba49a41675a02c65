-- Statements that give a copy the settings which change what SQL means, each with a name for people
-- and with whether it holds for the whole server.
SELECT 'setting sql_mode', CONCAT('SET GLOBAL sql_mode = ', QUOTE(@@GLOBAL.sql_mode)), 1
