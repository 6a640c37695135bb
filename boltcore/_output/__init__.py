"""What leaves the engine: charts as data, reports, sheets and the command line."""
