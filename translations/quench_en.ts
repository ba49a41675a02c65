<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="en" sourcelanguage="en">
<context>
    <name>Quench</name>
    <message>
        <source>%1 is not available yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no command &quot;%1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>See quench --help.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>quench %1 has no option %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>--%1 may be given only once.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value of --%1 is empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is one argument too many.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An argument is empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is missing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>See quench %1 --help.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Print one JSON document on standard output</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show this help</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Override a token of the product</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Read SchemaQuench settings from this file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give one such setting; so does --Key=value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The server, as postgresql://user@host:port</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only this template</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only this database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only this schema</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Databases at once (10)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only the Ith of N shares of the databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Consent to steps that drop or alter stored values</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The longest single wait for a lock (5)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What commits together: single, stage (default) or none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Build indexes and check constraints without blocking writes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show every step, scripts&apos; SQL and the server&apos;s notices</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Evaluate query tokens on this server</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Evaluate them in this database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Also resolve tokens that hold passwords and keys</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan against empty databases, with no connection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Print only the SQL, for the platform&apos;s own client</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Exit with 1 if a table change, migration or row change is pending</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skip what an unfinished quench completed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The kind of server (postgresql)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Create this database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Create the sample&apos;s databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Check a package, with no server</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Print a script with its tokens resolved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show what a quench would do, and change nothing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench: make the databases match the package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Print a throwaway server&apos;s URL, and serve until interrupted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Write the sample package into a new folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Usage: quench COMMAND [OPTION...]</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show a command&apos;s options</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Show the version</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>PACKAGE is a folder, its Product.json or a ZIP. Settings may name it instead.
Exit codes: 0 done, 1 differences found, 2 refused or failed, 3 internal error,
130 interrupted.
</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Usage: quench %1 [OPTION...]</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1; may repeat</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>--%1 takes %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a whole number, 1 or more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>I/N with I from 1 to N, such as 2/4</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a number of seconds from 0.001 to 86400</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>single, stage or none</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name a package, or give the setting SchemaPackagePath.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name a server with --target, or give the setting Target:Server.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Password for %1: </source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>That password was refused. Password for %1: </source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not all of the output could be written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Internal error: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 errors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 warning</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 warnings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package is not valid: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 template</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 templates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 script</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 scripts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is valid: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no such token, so it stays as written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This token is a query. Add --target and --database to evaluate it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This token is a secret. Add --show-secrets to print it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fill in these secrets and queries before you run the SQL: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Data loss is allowed, so quench deploy would run these steps.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This plan loses data. To consent, deploy with --allow-data-loss, or name the objects in Target:AcceptDestructive.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give --%1 or --%2, not both.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>WhatIfONLY is set, so this only plans.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>--platform takes postgresql, mysql or sqlserver.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Press Ctrl+C to stop the server and remove its files.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edits and deploys schema packages.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open the sample on the sandbox.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A folder, its Product.json, or a ZIP.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>note</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>warning</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The JSON is nested more than %1 levels deep.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is more text after the end of the JSON.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A key in double quotes is expected here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A colon is missing after the key.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A comma or a closing } is missing before this.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A comma or a closing ] is missing before this.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A string holds a line break, a tab or a lone backslash, or lacks its closing quote. In JSON these are written \n, \t and \\.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A \u escape is not a valid character. A backslash itself is written \\.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A string lacks its closing quote.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number is above 1e308. Write it as a string.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The number is incomplete.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A value is expected here: text in double quotes, a number, true, false, null, a list or an object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file is empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file ends in the middle of the JSON: it may be cut short.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file holds an unresolved merge conflict.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>JSON needs straight double quotes here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is a no-break space here. Use an ordinary space.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file is larger than the limit of %1 MB.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Did you mean &quot;%1&quot;?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save the file as UTF-8.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file holds a zero byte: it is damaged, or it is not text.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Byte 0x%1 is not UTF-8. The file seems to be in a legacy code page, such as Windows-1252.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file cannot be read: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file begins as UTF-16 or UTF-32, but is damaged or cut short here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>DELIMITER names no terminator.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>COPY FROM STDIN with rows in the script needs psql.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Use INSERT, or deliver the rows from a content file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is a command of psql, which the server does not understand.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Remove it. Tokens take the place of psql&apos;s variables.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This GO does not end the batch, and will be sent to the server.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Put GO on a line of its own, with no count or semicolon.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A content file is a list of rows: [{&quot;column&quot;: value}, …].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Row %1 has &quot;%2&quot; twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These keys name no declared column: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No row has the match column &quot;%1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A table with no rows is written [].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A row is larger than the limit of %1 MB.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>NEVER, ALWAYS or a clause like GENERATED ALWAYS AS IDENTITY</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The column is generated, but has no GenerationExpression.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A column cannot be both an identity and computed from an expression.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A generated or identity column cannot have a default.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An identity column cannot be nullable. It will be NOT NULL.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;DataType&quot; cannot be read from &quot;%1&quot; on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It holds the type and at most an identity clause. Nullability, defaults, expressions and keys have properties of their own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Columns names %1 and RelatedColumns %2. They pair by position.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>FROM (…) TO (…), IN (…), WITH (MODULUS m, REMAINDER r) or DEFAULT</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With this Method, a partition&apos;s Values begin with %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Content files in XML are not supported.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Extract the rows as JSON, and remove ContentEncoding.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No rows are delivered, as there is no MergeType.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No rows are delivered, as there is no ContentFile.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Where a table has several deliveries, each needs a ShouldApplyExpression.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>text</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; holds a zero character.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is an empty name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The name &quot;%1&quot; begins or ends with a space. Quote it if that is meant.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tokens are not resolved in names.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tokens are not resolved in types.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is not valid SQL: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; holds no SQL.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>true or false</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a whole number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>from %1 to %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>one of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a list of texts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a list in [ ]</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; has an empty item: look for a stray comma.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a list of objects</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file must hold one JSON object, in { }.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>an object in { }</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; must be %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; must be %2, not &quot;%3&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is missing or empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Only a constraint can be deferrable. Set UniqueConstraint or PrimaryKey.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A primary key or unique constraint cannot have a filter. Set only Unique.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>one column or expression</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A secondary XML index needs PrimaryIndex and SecondaryIndexType.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a list of NDISTINCT, DEPENDENCIES and MCV</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; does not apply to %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is not supported.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ignoring it would deploy something else than the file asks for. Remove it, or do this in a script.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is not a known key.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is ignored. Properties of your own belong in &quot;Extensions&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is already set on line %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; has a key that is only a comment.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The label &quot;%1&quot; is listed twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Increment cannot be 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>MinValue must be below MaxValue, and Start between them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The token &quot;%1&quot; is declared twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The token &quot;%1&quot; must have a text as its value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A token&apos;s name has 1 to 99 characters, and no line break or braces.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The template has two identification scripts. Keep one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Templates that run once for each schema are not supported.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Find databases with DatabaseIdentificationScript alone.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is missing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give a query for the names of the databases, or &quot;&quot; to skip the template.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The extended property &quot;%1&quot; is not deployed: only MS_Description is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a quote or a comment is never closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a bracket is closed that was never opened.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it holds a semicolon.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it holds a comma outside brackets. Text needs &apos;quotes&apos;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a bracket is never closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The name &quot;%1&quot; has %2 bytes; %3 allows %4.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The name &quot;%1&quot; has %2 characters; %3 allows %4.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a whole number, 0 or more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Move the check to CheckConstraints, under a shorter name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table has both a ContentFile and a DataDelivery. Keep one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The name &quot;%1&quot; is already taken at %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rename one, or give each a ShouldApplyExpression.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The table already has the primary key &quot;%1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another column has the OldName &quot;%1&quot; too.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The token asks for &quot;%1&quot;, which is not declared.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This is not a file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The folder cannot be read.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package has no such file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no such folder or file.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; leads to nothing inside the package.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Paths and links must be relative, and stay inside the package.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>TemplateOrder lists &quot;%1&quot; twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The template has no Name, and takes that of its folder.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The template is named &quot;%1&quot;, but its folder &quot;%2&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The template is not in TemplateOrder, and will not be deployed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This is not a package: it has no Product.json.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These folders in it have one: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; and &quot;%2&quot; differ only by case. Merge or rename them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package has no &quot;%1&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Folders are more than %1 deep or more than %2 in number. A link may lead in a circle.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Table %1 has no column &quot;%2&quot;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Case matters in names on this platform.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is in the primary key, so it will be NOT NULL.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>JSON files in &quot;%1&quot; are not deployed to %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Database settings are not deployed. Use a script.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The folder is listed twice for this slot. It runs once.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The script will run only once: [ALWAYS] needs capitals.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The path is longer than the %1 characters that the tracking table holds.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 script here is in no script folder, and will not run.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 scripts here are in no script folder, and will not run.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{{%1}} is no token, and stays as it is written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{{%1}} is a query token, which has no value yet at this point.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{{%1}} has no value here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The token is automatic, and cannot be declared.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The query is empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value begins with an unknown tag. The usual ones are &lt;*File*&gt;, &lt;*BinaryFile*&gt;, &lt;*Query*&gt;, &lt;*QueryFile*&gt; and &lt;*SpecificTable*&gt;.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The empty value given for the token &quot;%1&quot; is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value given for &quot;%1&quot; is ignored: only a token that Product.json declares can be overridden.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value given for &quot;%1&quot; does not reach this template, which declares its own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The entry does not have the size that the archive gives.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package has no such folder.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The archive has more than %1 entries.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The archive expands to more than %1 times its size. Unpack it, and open the folder.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The entry &quot;%1&quot; leads out of the archive.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An entry is more than %1 folders deep.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The archive holds &quot;%1&quot; twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file cannot be opened as a package: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give a package&apos;s folder, its Product.json, or a ZIP of it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Succeeded</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Refused</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Product Before</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tracking</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Objects</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Types and sequences</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>New tables and columns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Before</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Table changes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Between tables and keys</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Indexes and constraints</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scripts after tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Objects after tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Data delivery</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Table data scripts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Foreign keys</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Materialized views</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>After</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Version stamp</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Product After</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Product version stamp</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>loses data</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>may fail on existing rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>rewrites the table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>blocks reads</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>blocks writes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>cannot be undone</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The comment that begins here is never closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The quoted name that begins here is never closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The string that begins here is never closed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is a no-break or zero-width space here, which the server may take for a part of a name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>skipped: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not part of this script: a quench streams the rows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan for %1, to be run by %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This plan cannot be deployed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This database is refused, so its steps are left out.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Its databases are not known yet. Plan again once they exist.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A first try: these run again after the tables.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>or, if that fails:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plans for %1 cannot be written as SQL yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 table change</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 table changes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 migration</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 migrations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 delivery not yet counted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 deliveries not yet counted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 unsure step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 unsure steps</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to change</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 up to date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 refused</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan for %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Against empty databases, with no connection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>(minimum version %1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Product</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An empty database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>refused</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>up to date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>each: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Template %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No table change, migration or row change is pending.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 script runs every time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 scripts run every time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hazards: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 step loses data and needs consent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 steps lose data and need consent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>* A script runs first, so the step is planned again and may change.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Planning was stopped, so this plan is not complete.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 byte</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 bytes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 row</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, about %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 ms</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1.%2 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 min %2 s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 h %2 min</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to insert</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to update</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to delete</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 inserted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 updated</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 deleted</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>no changes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>nothing was applied</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Applied:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 succeeded</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 failed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench of %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>runs once</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>runs every time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The row changes cannot be counted yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>check: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>find them: %1;</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>lock: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>table: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>NEEDS CONSENT</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>unsure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 more runs every time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 more run every time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 more is skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 more are skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>rows %1 are counted when the step is reached</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>pass %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>sets (%1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 in the file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>matched on (%1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>defers (%1) to pass 2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A database&apos;s name has at most %1 bytes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>QUENCH_POSTGRES_BIN names %1, which does not hold initdb and postgres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>PostgreSQL&apos;s server programs were not found.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Install PostgreSQL, or set QUENCH_POSTGRES_BIN to the folder that holds initdb and postgres.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sample cannot be written: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sample needs a new or empty folder.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no sandbox for this platform yet, only for PostgreSQL.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sandbox could not start: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>its process ended at once.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>neither the account %1 nor the account nobody exists.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sandbox does not run on this operating system yet.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The port must be a number from 1 to 65535.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A connection string is written Keyword=value;Keyword=value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The connection keyword &quot;%1&quot; is not supported on this platform, and is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The settings cannot be read: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The settings must be a JSON object.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&quot;%1&quot; is set twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A setting is written Key=value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value must be true or false.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value must be a whole number, 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value must be one of: %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The value must be from 1 to %1. Using %2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This setting is not supported, and is ignored.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This setting is not supported, and ignoring it could deploy to other databases than it names.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Narrow the run with Target:Databases instead.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no such setting.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The settings name no server in Target:Server.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A target looks like postgresql://user@host:5432. Write @ / ? # and % in a password as %40 %2F %3F %23 and %25.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The port in the URL is not a number from 1 to 65535.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>An IPv6 address in a URL stands in brackets, as in [::1].</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The host in the URL holds a space or a semicolon.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Each option in the URL is written name=value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The URL must begin with postgresql://, mysql:// or sqlserver://.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The URL has an @ after the host.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Error</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Warning</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Note</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>And %1 more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cut short here. Save SQL writes all of it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>does not exist</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Now</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save As</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file was not saved.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A newer Quench Studio wrote it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It is damaged. Mend or remove it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blue</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Green</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Amber</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Red</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Purple</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Grey</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep secrets in the system&apos;s &amp;keychain</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pro&amp;duction: ask for its name before each quench</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Server</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>TLS</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tokens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A name, an address or a socket folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Default</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Kept as it is, or asked for when needed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The platform&apos;s own, such as postgres</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Host</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>P&amp;ort</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;User</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Password</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Admin data&amp;base</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Co&amp;lour</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Encrypt if the server can</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Encrypt, verify certificate and host name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Encrypt, verify certificate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Encrypt, verify nothing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Do not encrypt</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Mode</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Root certificate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Client certificate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Client key</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These replace the product&apos;s tokens on this target. A token named like a password, key or secret is kept as the password is. Clear a name to remove its row.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Test Connection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Connections</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Add</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>New connection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Connecting…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Connected to %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Give each connection a name of its own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sandbox could not be started.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sandbox now has a database named %1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The database was not created.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name of the new database:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A template finds its databases by name, so give one that its identification script looks for.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Copied the sandbox&apos;s URL, for psql or the quench command.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Sandbox</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value of the token %1 for %2:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The token %1 has no value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Password for %1:</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>(kept, or asked for)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Token overrides</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Token</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reload and Lose My Edits</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep My Text</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 was not saved. Your edits are still here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overwrite %1?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another program has changed it since you opened it. Saving replaces those changes with your text.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This file is no longer in the package.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This file changed on disk while you edited it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Line %1, column %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Find</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Match case</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Previous match</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Next match</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Close the find bar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not found</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Set automatically</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the settings file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the environment</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From the connection</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no token named %1, so this stays as it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is a secret, and is not shown.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 is the result of: %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Evaluate Query Tokens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Resolved script</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With tokens resolved</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Database for query tokens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Database (the admin database if empty)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a target in the toolbar first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This file is larger than %1, so it is read-only and only its first %2 are shown.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 with BOM</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This file is not Unicode text, so it is read-only. Convert it to UTF-8 to edit it here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Files in a ZIP are read-only. Unpack it to edit them.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>You may not write to this file, so it is read-only.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>detail</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>info</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>server</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 earlier line was not kept.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 earlier lines were not kept.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No lines to show. WhatIf and Quench report here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Filter the log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Log level</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every detail</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Progress</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Server messages</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Warnings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Errors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Log database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>All databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save Log…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Logs (*.log)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Clear</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loaded %1, with its drop switches and %2. The server comes from the toolbar, and data loss is still ticked step by step.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 token</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 tokens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench Options</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>These hold until you close the package. SchemaQuench&apos;s settings apply only if you load their file here; SmithySettings_ variables are not read.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One for each database: all or nothing</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One for each stage</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> ms</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source> s</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Databases at once</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Transactions</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Longest wait for a &amp;lock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Longest &amp;statement</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Online: build indexes and check keys without blocking writes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run migration scripts t&amp;wice, to prove them repeatable</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Never drop a table or column</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Update tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Deliver rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Create the tracking tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Track migrations, so that each runs once</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Forget migrations that have left the package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Load Settings &amp;File…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Load SchemaQuench Settings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Settings (*.json)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Templates</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Templates and Databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Another database, by name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tick what to plan and quench. A list with no tick allows all. WhatIf finds the databases for the list.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 of %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs before the table changes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs every time, retried until its dependencies exist</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs after the table changes, before keys and indexes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs after keys and indexes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs every time, after the tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs every time, after the data delivery</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Runs last</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Tables</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Delivered rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scheduled events</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Other files with problems</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Has unsaved edits</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Has errors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Has warnings</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Filter the package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Package tree</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing matches. Shorten the filter.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Resume the quench of %1 on %2?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench %1 on %2?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 other is refused.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 others are refused.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run Quench</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Steps that lose data</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name of the production target</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The target&apos;s name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 step loses data. Tick it to allow that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 steps lose data. Tick each to allow that.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This is production. Type “%1” to go on.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing has changed yet. Review the plan above, then run it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to run every time, %2 skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Changes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Hazards</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Scripts</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fills in the deferred columns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cannot be counted before the earlier steps have run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Up to date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In the file</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Merge type</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Pass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Matched by</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Deferred columns</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not counted yet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Rows %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unsure</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The server could not be asked whether this is needed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>May change: a script runs first, so this step is planned again after it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SQL</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>If that fails</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Lock</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Largest table</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Table size</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Existing rows</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>deferred: %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Delivery order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The same plan for %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No database was read: this is the plan for an empty one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Overview</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Target</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Server version</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minimum version</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Admin database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>second pass</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>not counted yet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>rows in the way</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>may change</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 to run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>nothing to run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1, %2 skipped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 and %2 alike</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 change</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 changes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Planning was stopped</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This cannot be deployed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan for empty databases</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The plan is incomplete. Press WhatIf to make it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing was changed. Mend the errors below, then press WhatIf again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select a refused database to see why.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No table change, migration or row change is due.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save SQL…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan detail</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan headline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plan summary</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Planning…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Connecting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The plan will appear here. Planning changes nothing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a target to compare with real databases.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Press WhatIf or Quench for a new plan.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package has changed since this plan was made.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>SQL scripts (*.sql)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Problems</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Problem</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Place</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No problems in the package.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package has changed since its plan was shown.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Press Quench to review the new plan.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench succeeded on %1 in %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench refused on %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench stopped on %1 after %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench failed on %1 after %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No database was reached.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 step applied</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 steps applied</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The whole run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Not started</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Running</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Database</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Template</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Status</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Step</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>And %1 more, of which the last is %2</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What was applied is listed here when the run ends. The log follows it live.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Applied and committed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select a database to see what was applied to it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Nothing was applied.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Databases of the run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run detail</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run headline</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Resume</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Run</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quenching on %1…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop cancels the running statements on the server.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stopping on %1…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>What was committed stays. Resume plans the rest, and asks before it runs.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quench</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;About Quench Studio</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Open Folder…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open &amp;ZIP…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open &amp;Recent</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Try the Sample</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save &amp;All</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Re&amp;load Package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Close Page</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Close &amp;Package</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cu&amp;t</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Select &amp;All</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Find…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Go to File…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Package &amp;Tree</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Problems and Log</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Light</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Dark</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;WhatIf</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Quench…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Templates and &amp;Databases…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Options…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;Connections…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>&amp;New Sandbox Database…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Copy Sandbox &amp;URL</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>About Quench Studio</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench Studio %1

Edits and deploys schema packages. Free software under the GNU GPL, version 3.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Your connections could not be read. %1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No keychain is available, so the password is kept only until you quit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A quench is running. Stop it and quit?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The running statements are cancelled, and what was committed stays. Quench again later to finish the job.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a Package Folder</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a Package ZIP</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>ZIP archives (*.zip)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None yet</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sample could not be unpacked.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This is a private copy of the sample, aimed at a throwaway server. Both are removed when you quit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The package could not be opened.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A quench needs a target.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose the sandbox or a connection in the toolbar, or add one under Connections.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quench Studio</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Opening the package…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Starting the sandbox…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quenching…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Ready</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open pages</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save your edits before closing?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The target has changed since this plan was made.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Save your edits first?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The plan is made from the files on disk. Ignore leaves out your edits to these:
%1</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This plan has been run.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The options have changed since this plan was made.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The choice of databases has changed since this plan was made.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Toolbar</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>None: plan from empty</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>%1 (production)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Press WhatIf (F5)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>See what would change on the target, with the exact SQL. It writes nothing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Press Quench (Ctrl+F5)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Review the same plan, then deploy it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Choose a file in the tree</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Read or edit a table or a script.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Problems (%1)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Edit a schema package, see exactly what it would change in your databases, then deploy it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a Folder…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The folder that holds a package&apos;s Product.json.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Open a ZIP…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A packed release, to review and deploy as it is.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Try the Sample</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A small product on a private, throwaway PostgreSQL server.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Recent packages</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Packages that you open are listed here.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Recent</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Tr</name>
    <message>
        <source>The name begins or ends with a space. Migrations are tracked under it exactly as it is written.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The name is longer than the %1 characters that the tracking table holds.</source>
        <translation type="unfinished"></translation>
    </message>
</context>
</TS>
