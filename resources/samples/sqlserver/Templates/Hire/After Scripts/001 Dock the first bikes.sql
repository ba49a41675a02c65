INSERT INTO fleet.Bike (FrameNumber, StationId)
SELECT CONCAT('SP-', StationId), StationId FROM fleet.Station;
PRINT 'The first bikes are docked.';
