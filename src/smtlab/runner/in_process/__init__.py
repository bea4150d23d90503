"""The transport for a browser, which has no processes: the code runs beside its judge."""
