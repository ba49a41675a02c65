-- Statements that make this server's accounts, locked and without privileges. A role of MariaDB has
-- no host.
SELECT CONCAT('account ', CONVERT(user USING utf8mb4)),
       CONVERT(IF(host = '', CONCAT('CREATE ROLE IF NOT EXISTS ', QUOTE(user)),
                  CONCAT('CREATE USER IF NOT EXISTS ', QUOTE(user), '@', QUOTE(host), ' ACCOUNT LOCK'))
               USING utf8mb4)
FROM mysql.user
WHERE user NOT IN ('', 'root', 'PUBLIC')
ORDER BY user, host
