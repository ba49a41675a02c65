-- What follows CREATE DATABASE and a name to make one like this.
SELECT CONCAT('COLLATE ', @@collation_database)
