UPDATE `member` SET email = LOWER(email);
