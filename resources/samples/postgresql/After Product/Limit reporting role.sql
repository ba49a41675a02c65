-- Put back on every quench, in case somebody lifted it for one slow report.
ALTER ROLE {{ReportingRole}} SET statement_timeout = '30s';
