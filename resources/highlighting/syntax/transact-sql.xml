<?xml version="1.0" encoding="UTF-8"?>
<!-- KSyntaxHighlighting has no Transact-SQL, and its plain SQL misreads [names], #tables and '\'. -->
<language name="Transact-SQL (Quench)" section="Database" version="1" kateversion="5.62"
          extensions="" license="GPL-3.0">
  <highlighting>
    <list name="keywords">
      <include>keywords##SQL</include>
      <item>APPLY</item><item>BEGIN</item><item>CATCH</item><item>CLUSTERED</item>
      <item>DECLARE</item><item>END</item><item>EXEC</item><item>GO</item><item>IDENTITY</item>
      <item>IF</item><item>INCLUDE</item><item>MATCHED</item><item>MERGE</item>
      <item>NOCOUNT</item><item>NONCLUSTERED</item><item>OUTPUT</item><item>OVER</item>
      <item>PERSISTED</item><item>PIVOT</item><item>PRINT</item><item>PROC</item>
      <item>RAISERROR</item><item>RETURNS</item><item>SCHEMABINDING</item><item>THROW</item>
      <item>TOP</item><item>TRAN</item><item>TRY</item><item>WHILE</item>
    </list>
    <list name="types">
      <include>types##SQL</include>
      <item>BIGINT</item><item>BIT</item><item>DATETIME</item><item>DATETIME2</item>
      <item>DATETIMEOFFSET</item><item>GEOGRAPHY</item><item>HIERARCHYID</item><item>MONEY</item>
      <item>NVARCHAR</item><item>ROWVERSION</item><item>SYSNAME</item><item>TINYINT</item>
      <item>UNIQUEIDENTIFIER</item><item>VARBINARY</item><item>XML</item>
    </list>
    <contexts>
      <context name="Normal" attribute="Normal" lineEndContext="#stay">
        <DetectSpaces/>
        <RegExpr attribute="Comment" String="--.*"/>
        <StringDetect attribute="Comment" String="/*" context="Comment"/>
        <RegExpr attribute="String" String="N?'" insensitive="1" context="String"/>
        <RegExpr attribute="Normal" String="\[(?:[^]]|]])*]|&quot;[^&quot;]*&quot;|#+\w+"/>
        <RegExpr attribute="Variable" String="@+\w+"/>
        <keyword attribute="Type" String="types"/>
        <keyword attribute="Keyword" String="keywords"/>
        <HlCHex attribute="Number"/>
        <Float attribute="Number"/>
        <Int attribute="Number"/>
        <DetectIdentifier/>
      </context>
      <context name="String" attribute="String" lineEndContext="#stay">
        <DetectChar attribute="String" char="'" context="#pop"/>
      </context>
      <context name="Comment" attribute="Comment" lineEndContext="#stay">
        <StringDetect attribute="Comment" String="/*" context="Comment"/>
        <StringDetect attribute="Comment" String="*/" context="#pop"/>
      </context>
    </contexts>
    <itemDatas>
      <itemData name="Normal" defStyleNum="dsNormal"/>
      <itemData name="Keyword" defStyleNum="dsKeyword"/>
      <itemData name="Type" defStyleNum="dsDataType"/>
      <itemData name="Variable" defStyleNum="dsVariable"/>
      <itemData name="String" defStyleNum="dsString"/>
      <itemData name="Number" defStyleNum="dsDecVal"/>
      <itemData name="Comment" defStyleNum="dsComment"/>
    </itemDatas>
  </highlighting>
  <general>
    <keywords casesensitive="0"/>
  </general>
</language>
