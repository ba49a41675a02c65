-- A branch's database as release 1.0 left it.
CREATE TABLE genre (code varchar(10) PRIMARY KEY, label varchar(60) NOT NULL);
CREATE TABLE book (id int unsigned AUTO_INCREMENT PRIMARY KEY, title varchar(100) NOT NULL);
CREATE TABLE `member` (
    id int unsigned AUTO_INCREMENT PRIMARY KEY,
    mail varchar(100) NOT NULL,
    standing enum('active', 'lapsed') NOT NULL DEFAULT 'active'
);
CREATE TABLE loan (
    id bigint unsigned AUTO_INCREMENT PRIMARY KEY,
    member_id int unsigned NOT NULL,
    book_id int unsigned NOT NULL,
    lent_on date NOT NULL,
    due_on date,
    returned_on date,
    CONSTRAINT loan_member FOREIGN KEY (member_id) REFERENCES `member` (id)
);

INSERT INTO genre VALUES ('fiction', 'Fiction'), ('history', 'History');
INSERT INTO book (id, title)
WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 500)
SELECT n, CONCAT('Volume ', n) FROM numbers;
INSERT INTO `member` (id, mail) SELECT id, CONCAT('Reader', id, '@example.org') FROM book WHERE id <= 300;
INSERT INTO loan (member_id, book_id, lent_on, due_on, returned_on)
SELECT 1 + id % 300, id, CURRENT_DATE - INTERVAL 30 DAY, CURRENT_DATE - INTERVAL 9 DAY,
       IF(id % 10 = 0, NULL, CURRENT_DATE - INTERVAL 12 DAY)
FROM book;
