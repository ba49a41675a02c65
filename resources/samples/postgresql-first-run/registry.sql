-- The registry of release 1.0.
CREATE TABLE plan (
    code varchar(20) PRIMARY KEY,
    name text NOT NULL,
    monthly_price numeric(8, 2) NOT NULL CONSTRAINT plan_price_check CHECK (monthly_price >= 0),
    agent_limit integer
);

CREATE TABLE tenant (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL,
    database_name varchar(63) NOT NULL UNIQUE,
    plan_code varchar(20) NOT NULL REFERENCES plan
);

INSERT INTO plan VALUES ('starter', 'Starter', 0, 3), ('team', 'Team', 49, 25);

INSERT INTO tenant (name, database_name, plan_code)
VALUES ('Alder', 'tenant_alder', 'team'),
       ('Birch', 'tenant_birch', 'team'),
       ('Cedar', 'tenant_cedar', 'starter');
