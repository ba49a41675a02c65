SELECT c.name, c.is_accent_sensitivity_on, c.is_default FROM sys.fulltext_catalogs AS c;
