CREATE OR ALTER PROCEDURE dbo.EndRide @BikeId int, @StationId int
AS
    SET NOCOUNT ON;
    UPDATE dbo.Ride
    SET EndedAt = SYSUTCDATETIME(), Fare = 1 + DATEDIFF(minute, StartedAt, SYSUTCDATETIME()) * 0.05
    WHERE BikeId = @BikeId AND EndedAt IS NULL;
    UPDATE fleet.Bike SET StationId = @StationId WHERE BikeId = @BikeId;
GO
GRANT EXECUTE ON OBJECT::dbo.EndRide TO public;
