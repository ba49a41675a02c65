SELECT name FROM sys.schemas;
