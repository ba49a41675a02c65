CREATE OR REPLACE VIEW overdue_loan AS
SELECT loan.id, m.email, book.title, loan.due_on
FROM loan
JOIN `member` AS m ON m.id = loan.member_id
JOIN book ON book.id = loan.book_id
WHERE loan.returned_on IS NULL AND loan.due_on < CURRENT_DATE;
