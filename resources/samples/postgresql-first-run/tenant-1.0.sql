-- A tenant of release 1.0, after some months of use.
CREATE TABLE setting (name varchar(40) PRIMARY KEY, value text NOT NULL);

CREATE TABLE workflow (
    code varchar(20) PRIMARY KEY,
    name text NOT NULL,
    first_status_code varchar(20)
);

CREATE TABLE status (
    code varchar(20) PRIMARY KEY,
    workflow_code varchar(20) NOT NULL REFERENCES workflow,
    label text NOT NULL,
    is_closed boolean NOT NULL DEFAULT false
);

CREATE TABLE customer (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    company text NOT NULL,
    email varchar(80) NOT NULL
);

CREATE TABLE ticket (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    customer_id bigint NOT NULL REFERENCES customer,
    subject text NOT NULL,
    status_code varchar(20) NOT NULL REFERENCES status,
    opened_at timestamptz NOT NULL DEFAULT now()
);

INSERT INTO setting VALUES ('release', '1.0'), ('time_zone', 'Europe/Lisbon');

INSERT INTO workflow VALUES ('support', 'Support', 'new');

INSERT INTO status
VALUES ('new', 'support', 'New', false),
       ('waiting', 'support', 'Waiting', false),
       ('solved', 'support', 'Solved', true);

ALTER TABLE workflow ADD FOREIGN KEY (first_status_code) REFERENCES status;

INSERT INTO customer (company, email)
SELECT 'Company ' || n, 'Office' || n || '@example.com' FROM generate_series(1, 80) AS n;

INSERT INTO ticket (customer_id, subject, status_code, opened_at)
SELECT 1 + n % 80,
       (ARRAY['Cannot sign in', 'Invoice is missing ', 'Parcel is late', 'New address'])[1 + n % 4],
       (ARRAY['new', 'waiting', 'solved', 'solved', 'solved'])[1 + n % 5],
       now() - n * interval '3 hours'
FROM generate_series(1, 1200) AS n;

ANALYZE setting, workflow, status, customer, ticket;
