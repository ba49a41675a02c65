-- A ferry line, with every kind of object and property that extraction writes.
SET NAMES utf8mb4;
CREATE TABLE port (
    id int unsigned NOT NULL AUTO_INCREMENT PRIMARY KEY,
    code char(3) CHARACTER SET ascii NOT NULL COMMENT 'Three ''letters''',
    name varchar(80) NOT NULL DEFAULT 'Welcome to {{Database}}',
    story text,
    kind enum('sea', 'it''s a lake') NOT NULL DEFAULT 'sea',
    services set('fuel', 'food') DEFAULT 'fuel,food',
    open bit(1) NOT NULL DEFAULT b'1',
    place point NOT NULL,
    changed timestamp(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3),
    UNIQUE KEY port_code (code) COMMENT 'On the boards',
    KEY port_name (name(10), id DESC),
    SPATIAL KEY port_place (place),
    FULLTEXT KEY port_story (name, story)
) COLLATE utf8mb4_unicode_ci ROW_FORMAT = COMPACT COMMENT 'Where boats call, with a \\';
CREATE TABLE boat (
    id bigint NOT NULL AUTO_INCREMENT PRIMARY KEY,
    home int unsigned,
    sister bigint,
    length decimal(5,2) NOT NULL DEFAULT 1,
    feet double AS (length * 3.28) STORED,
    yards double AS (length * 1.09) VIRTUAL,
    built year,
    hull int(6) zerofill,
    papers json,
    photo blob,
    token varchar(40) DEFAULT (concat('b', 'oat')),
    CONSTRAINT boat_home FOREIGN KEY (home) REFERENCES port (id) ON DELETE SET NULL ON UPDATE CASCADE,
    FOREIGN KEY (sister) REFERENCES boat (id),
    CONSTRAINT boat_length CHECK (length > 0)
) CHARACTER SET latin1;
CREATE TABLE ticket (id int NOT NULL AUTO_INCREMENT PRIMARY KEY) AUTO_INCREMENT = 5000;
CREATE TABLE `a.b: ``c``?` (`with,comma` int PRIMARY KEY, `desc` varchar(5), KEY `odd key` (`desc`)) ENGINE = MyISAM;
CREATE TABLE con (id int PRIMARY KEY) ENGINE = MEMORY;

INSERT INTO port (code, name, place) VALUES ('AAA', 'Ålesund 🚢', POINT(1, 2)), ('BBB', 'O''Bay', POINT(0, 0));
INSERT INTO boat (home, length, built, papers, photo) VALUES (1, 30, 1999, '{"a": [1, null]}', 0x00ff);
INSERT INTO boat (sister, hull) VALUES (1, 42);
INSERT INTO `a.b: ``c``?` VALUES (1, '');

CREATE ALGORITHM = MERGE SQL SECURITY INVOKER VIEW z_long_boat AS SELECT id, length FROM boat WHERE length > 20 WITH CHECK OPTION;
CREATE VIEW a_longest AS SELECT max(length) AS length, '{{ProductName}}' AS mark FROM z_long_boat;
CREATE EVENT tidy ON SCHEDULE EVERY 2 HOUR STARTS '2037-01-01' DISABLE COMMENT 'Nightly' DO DELETE FROM ticket;
DELIMITER $$
CREATE TRIGGER z_first BEFORE UPDATE ON boat FOR EACH ROW SET NEW.length = NEW.length + 1$$
CREATE TRIGGER a_second BEFORE UPDATE ON boat FOR EACH ROW BEGIN SET NEW.length = NEW.length * 2; END$$
CREATE FUNCTION fare(miles int) RETURNS decimal(8,2) DETERMINISTIC COMMENT 'At the usual rate' RETURN miles * 1.5$$
SET sql_mode = 'TRADITIONAL,PIPES_AS_CONCAT'$$
CREATE PROCEDURE fare(IN miles int, OUT text varchar(99))
BEGIN
    -- A comment, and the usual delimiter: //
    SET text = 'http://fares/{{guest}}/' || fare(miles);
END$$
DELIMITER ;
