-- It belongs to the session and to the current database. A result below 0 is a refusal.
DECLARE @result int;
EXEC @result = sys.sp_getapplock @Resource = N'Quench Studio', @LockMode = 'Exclusive',
    @LockOwner = 'Session', @LockTimeout = 0;
SELECT @result;
